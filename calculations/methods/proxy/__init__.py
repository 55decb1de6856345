METHODS = {"proxy": "reduction:proxy"}
