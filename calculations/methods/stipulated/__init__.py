METHODS = {
    "stipulated": "savings:stipulated",
    "read.measures": "inspection:read_measures_file",
    "measures.preview": "preview:preview_measures",
    "read.library": "library:read_library_file",
}
