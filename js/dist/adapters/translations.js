try{!function(){"use strict";!function(e,t){const n=Reflect.get(e,t)??{};Object.defineProperty(e,t,{configurable:!0,enumerable:!0,get:()=>n,set(e){Object.assign(n,e)}})}(window,"drupalTranslations")}()}catch(e){console.error("RefreshLess:",e)}
//# sourceMappingURL=translations.js.map
