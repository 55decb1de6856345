METHODS = {
    "read.weather": "inspection:read_weather_file",
    "weather.index": "index:index",
    "weather.standard": "standard:standard",
    "weather_normalised": "normalised:weather_normalised",
}
