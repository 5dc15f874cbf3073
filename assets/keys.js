// The keys that work anywhere in the page.

const KEYS = {
  ArrowLeft: ["back"],
  ArrowRight: ["next"],
  Home: ["first"],
  End: ["last"],
  " ": ["play"],
  "+": ["zoom", 1],
  "=": ["zoom", 1],
  "-": ["zoom", -1],
  0: ["fit"],
  "/": ["focus-find"],
  "?": ["show-help"],
};

const TAKES_ALL_KEYS =
  "input:not([type=checkbox], [type=range], [readonly]), [role=dialog], [role=menu]";
const TAKES_ARROWS = "[type=range], [role=tab], .preview";
const TAKES_SPACE = "input:not([type=range]), summary, button";

// The action and its value, unless the focused control has its own use for the key.
export function actionFor({ key, target, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey || target.closest(TAKES_ALL_KEYS)) return undefined;
  if (key === " " && target.closest(TAKES_SPACE)) return undefined;
  if (key.length > 1 && target.closest(TAKES_ARROWS)) return undefined;
  return KEYS[key];
}
