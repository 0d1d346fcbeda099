# Each key of the JSON inputs as PATH:TYPE, with [] for any place in an array.
[inputs | paths as $path | (getpath($path) | type) as $type
 | ($path | map(if type == "number" then "[]" else ".\(.)" end) | join("") | ltrimstr("."))
 + ":" + $type]
| unique | .[]
