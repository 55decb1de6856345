METHODS = {
    "pjm.addback": "addback:addback",
    "pjm.compliance": "compliance:compliance",
    "read.auction_results": "results_file:read_results",
}
