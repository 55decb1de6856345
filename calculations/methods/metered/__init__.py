METHODS = {
    "window_average": "averages:window_average",
    "metered": "averages:metered",
}
