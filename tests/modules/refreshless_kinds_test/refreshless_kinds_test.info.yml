name: RefreshLess kinds test
type: module
description: 'Has a script for each reason to last, and page scripts that need a block.'
package: Testing
