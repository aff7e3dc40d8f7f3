name: RefreshLess test blocks
type: module
description: 'Blocks that tests load lazily.'
package: Testing
