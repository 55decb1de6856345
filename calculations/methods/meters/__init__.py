METHODS = {
    "read.meter": "reading:read_meter",
    "meter.validate": "validation:validate_meter",
}
