METHODS = {"streetlights.saving": "lamps:saving", "streetlights.value": "lamps:value"}
