METHODS = {
    "pjm.addback": "addback:addback",
    "pjm.compliance": "compliance:compliance",
}
