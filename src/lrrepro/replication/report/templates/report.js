"use strict";
// The page can be read without this script. It opens folds where a reader needs them, and keeps the reader's place.
const filter = document.getElementById("differences");
const folds = [...document.querySelectorAll("details")];
const landmarks = [...document.querySelectorAll("main :is(h2, h3, p, tr, figure, summary, .findings li):not(nav *)")];

function unfoldAround(element) {
  for (const fold of folds) fold.open ||= fold.contains(element);
}

function unfoldDifferences() {
  if (filter.checked) document.querySelectorAll("tr.difference").forEach(unfoldAround);
}

// The target of a link may lie in a closed fold, or be hidden by the filter.
function reveal(fragment) {
  const target = document.getElementById(fragment.slice(1));
  if (!target) return;
  unfoldAround(target);
  // The filter stays on, and spares the target and what it heads.
  document.querySelector(".revealed")?.classList.remove("revealed");
  if (target.closest(".agrees")) (target.closest("section, div.agrees") ?? target).classList.add("revealed");
  return target;
}

// A browser remembers the place in pixels, which is wrong once a fold above it has opened or closed.
function rememberPlace() {
  const landmark = landmarks.findIndex(one => one.checkVisibility() && one.getBoundingClientRect().top >= 0);
  if (landmark < 0) return;
  const top = landmarks[landmark].getBoundingClientRect().top;
  history.replaceState({ landmark, top, open: folds.map(fold => fold.open), filtered: filter.checked }, "");
}

function returnToPlace() {
  const place = history.state;
  if (!place) return false;
  history.replaceState(null, "");
  folds.forEach((fold, index) => (fold.open = place.open[index]));
  filter.checked = place.filtered;
  if (landmarks[place.landmark].closest(".agrees")) reveal(location.hash);
  // The browser does its own scrolling first.
  setTimeout(() => scrollBy(0, landmarks[place.landmark].getBoundingClientRect().top - place.top));
  return true;
}

filter.addEventListener("change", () => {
  document.querySelector(".revealed")?.classList.remove("revealed");
  unfoldDifferences();
});
addEventListener("beforeunload", rememberPlace);
addEventListener("click", event => {
  const link = event.target.closest("a");
  if (!link) return;
  rememberPlace();
  if (link.pathname === location.pathname) reveal(link.hash);
});
addEventListener("popstate", () => returnToPlace() || reveal(location.hash));
addEventListener("pageshow", () => {
  if (returnToPlace()) return;
  unfoldDifferences();
  if (!scrollY) reveal(location.hash)?.scrollIntoView();
});
