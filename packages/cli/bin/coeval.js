#!/usr/bin/env node
// This folder is CommonJS, because Node takes a sixth longer to start on an ES module.
require("./load.js").start();
