METHODS = {"changes.measures": "measures:compare_measures"}
