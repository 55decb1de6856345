METHODS = {"scenario": "method:scenario"}
