METHODS = {
    "pjm.addback": "addback:addback",
    "pjm.compliance": "compliance:compliance",
    "pjm.read_results": "results_file:read_results",
}
