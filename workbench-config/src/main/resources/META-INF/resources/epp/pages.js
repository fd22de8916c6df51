// What every page has.
"use strict";

// Back can bring a page as it was left, with a switch that was changed after its rows were made.
window.addEventListener("pageshow", (event) => {
  if (event.persisted && !document.querySelector("form[action=update]")) {
    document.querySelectorAll("#infer").forEach((box) => (box.checked = box.defaultChecked));
    document.querySelectorAll("#limit_query option").forEach((size) => (size.selected = size.defaultSelected));
  }
});

// Workbench's forms ask whether to overwrite a repository, which the server now never does.
window.checkOverwrite = () => document.querySelector("form[action=create]").submit();

for (const form of document.querySelectorAll("form[data-question]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.question) || event.preventDefault());
}

for (const button of document.querySelectorAll(".epp-show")) {
  button.addEventListener("click", () => {
    const text = button.closest(".epp-saved").querySelector("pre");
    text.hidden = !text.hidden;
    button.value = text.hidden ? "Show" : "Hide";
  });
}
