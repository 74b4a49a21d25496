// Prints the files of the standard library that Pyodide and the named modules import.
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
const names = pyodide.runPython(`
import codecs, importlib, json, sys, zipfile
for name in ${JSON.stringify(process.argv.slice(2))}:
    importlib.import_module(name)
for encoding in ("ascii", "utf-8-sig", "cp437", "cp1252", "latin-1", "utf-16", "utf-16-be", "utf-16-le", "utf-32"):
    codecs.lookup(encoding)
files = (getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))
json.dumps([file.partition(".zip/")[2] for file in files if ".zip/" in file])
`);
console.log(names);
