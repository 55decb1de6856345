METHODS = {"load_shape": "reduction:load_shape"}
