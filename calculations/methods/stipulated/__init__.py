METHODS = {
    "stipulated": "savings:stipulated",
    "read.measures": "inspection:read_measures_file",
    "read.library": "library:read_library_file",
}
