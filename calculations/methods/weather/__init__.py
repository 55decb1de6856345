METHODS = {
    "weather.index": "index:index",
    "weather.standard": "standard:standard",
    "weather_normalised": "normalised:weather_normalised",
}
