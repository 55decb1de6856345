METHODS = {
    "stipulated": "savings:stipulated",
    "read.measures": "inspection:read_measures_file",
}
