METHODS = {
    "sample.size": "planning:size",
    "sample.plan": "planning:plan",
    "sample.draw": "drawing:draw",
    "sample.estimate": "estimating:estimate",
    "sample.savings": "savings:savings",
    "sample.metered": "metered:metered",
}
