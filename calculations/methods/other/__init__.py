METHODS = {"other_method": "figures:other_method"}
