// Runs the demo shop, a small single-page app, and counts the tags that fire on it.

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const showPage = () => {
  const isCheckout = location.pathname == "/checkout";
  byId("products").hidden = isCheckout;
  byId("checkout").hidden = !isCheckout;
  byId("outcome").replaceChildren();
};

/** @param {string} path */
const goTo = (path) => {
  history.pushState(null, "", path);
  showPage();
};

window.addEventListener("popstate", showPage);
showPage();
byId("cart").onclick = () => goTo("/checkout");
byId("back").onclick = () => goTo("/");

let itemsInCart = 0;
for (const button of document.querySelectorAll(".add")) {
  button.addEventListener("click", () => (byId("cart").textContent = `Checkout (${++itemsInCart})`));
}

byId("pay").onclick = () => {
  const receipt = document.createElement("p");
  receipt.className = "receipt";
  receipt.textContent = "Thank you for your order.";
  byId("outcome").replaceChildren(receipt);
};

const isMember = document.cookie.split("; ").includes("club=member");
if (isMember) byId("club").textContent = "Leave the club";
byId("club").onclick = () => {
  document.cookie = `club=member; path=/; max-age=${isMember ? 0 : 3600}`;
  // A cookie trigger looks only when the page loads.
  location.reload();
};

window.addEventListener("scriptstore:tag", (event) => {
  const { adid, vid, conversion } = /** @type {CustomEvent} */ (event).detail;
  byId("release").textContent = `Advertiser ${adid}, version ${vid}`;
  const counter = document.querySelector(`[data-conversion="${CSS.escape(conversion)}"] output`);
  if (counter) {
    counter.textContent = String(Number(counter.textContent) + 1);
    counter.parentElement?.classList.add("fired");
  }
});
