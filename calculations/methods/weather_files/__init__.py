METHODS = {
    "read.weather": "inspection:read_weather_file",
}
