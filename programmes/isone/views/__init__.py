"""The pages that providers and the ISO share. Each shows a user only what `access` lets them see."""
