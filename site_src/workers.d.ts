// Written above the service worker by the build.
declare const VERSION: string;
declare const FOR_EXAMPLES: string[];
declare const FILES: string[];
