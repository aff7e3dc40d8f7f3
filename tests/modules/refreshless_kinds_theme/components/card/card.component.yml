name: Card
props:
  type: object
  properties: {}
