METHODS = {"logger.factors": "factors:factors"}
