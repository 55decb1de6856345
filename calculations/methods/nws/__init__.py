"""Con Edison's Performance Verification Plan for non-wires solutions."""

METHODS = {
    "nws.generation": "generation:generation",
    "nws.storage": "storage:storage",
    "nws.season_value": "value:season_value",
}
