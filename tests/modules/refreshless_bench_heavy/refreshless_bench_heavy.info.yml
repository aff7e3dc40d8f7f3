name: RefreshLess benchmark, heavy
type: module
description: 'Puts Bootstrap, a slider, a lightbox and a consent manager on every page.'
package: Testing
