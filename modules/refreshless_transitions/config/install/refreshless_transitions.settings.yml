method: fade
