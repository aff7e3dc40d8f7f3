parameters:
  http.response.debug_cacheability_headers: true
