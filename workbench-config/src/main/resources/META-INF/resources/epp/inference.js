// "Include inferred statements" on Explore and Types.
"use strict";

document.getElementById("infer").addEventListener("change", (event) => {
  const address = new URL(location.href);
  // The page number and the count belong to the other set of statements.
  address.searchParams.delete("offset");
  address.searchParams.delete("know_total");
  address.searchParams.set("infer", event.target.checked);
  location.href = address;
});
