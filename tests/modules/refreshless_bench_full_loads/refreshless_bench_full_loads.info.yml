name: RefreshLess benchmark, full loads
type: module
description: "Gives some of Umami's pages another theme, or a script that needs a full load."
package: Testing
