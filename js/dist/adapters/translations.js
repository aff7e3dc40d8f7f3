!function(){"use strict";const t=Reflect.get(window,"drupalTranslations")??{};Object.defineProperty(window,"drupalTranslations",{configurable:!0,get:()=>t,set(e){Object.assign(t,e)}})}();
