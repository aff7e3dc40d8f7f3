name: RefreshLess benchmark, first page
type: module
description: "Puts a one-line script in the head of a page whose query has 'snippet'."
package: Testing
