selectors: []
budget: 5
