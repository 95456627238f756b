"use strict";
// The grammar's text only ever reaches the page as text nodes.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

const link = (id, text) => Object.assign(element("a", text), { href: "#" + id });

// A row's actions, by column.
function cells(row) {
  const all = new Map();
  const add = (column, code) => all.set(column, [...(all.get(column) ?? []), code]);
  for (const [pool, code] of row.groups) {
    const numbers = data.pools[pool];
    if (code === "s" || code === "g") {
      for (let at = 0; at < numbers.length; at += 2) add(numbers[at], code + numbers[at + 1]);
    } else {
      numbers.forEach((column) => add(column, code));
    }
  }
  return all;
}

function actions(tag, codes) {
  const anchors = { s: "state-", g: "state-", r: "production-", p: "branch-" };
  const cell = element(tag);
  codes.forEach((code, at) => {
    const number = code.slice(1);
    const shown = "gp".includes(code[0]) ? number : code;
    cell.append(at ? "/" : "", /^\d+$/.test(number) ? link(anchors[code[0]] + number, shown) : code);
  });
  cell.classList.toggle("bad", codes.length > 1);
  return cell;
}

const pageRows = Math.max(10, Math.min(200, Math.floor(15000 / data.columns.length)));

function drawTable(from) {
  from = Math.max(0, Math.min(from || 0, data.rows.length - 1));
  const rows = data.rows.slice(from, from + pageRows).map((row) => [row, cells(row)]);
  const columns = [...new Set(rows.flatMap(([, all]) => [...all.keys()]))].sort((a, b) => a - b);
  const head = element("tr", element("td"), ...columns.map((column) => element("th", data.columns[column])));
  const body = rows.map(([row, all]) =>
    element("tr", element("th", link(row.id, row.name)), ...columns.map((column) => actions("td", all.get(column) ?? []))));
  byId("grid").replaceChildren(element("table", element("thead", head), element("tbody", ...body)));
  byId("from").value = from;
  byId("shown").textContent = `${rows.length} of ${data.rows.length} rows`;
  byId("pager").hidden = data.rows.length <= pageRows;
}

byId("previous").onclick = () => drawTable(byId("from").valueAsNumber - pageRows);
byId("next").onclick = () => drawTable(byId("from").valueAsNumber + pageRows);
byId("from").onchange = () => drawTable(byId("from").valueAsNumber);
drawTable(0);

// A state with many actions lists them when it is opened.
document.addEventListener("toggle", ({ target }) => {
  if (!target.dataset.row || target.querySelector("dl")) return;
  const all = [...cells(data.rows[target.dataset.row])].sort((a, b) => a[0] - b[0]);
  target.append(element("dl", ...all.flatMap(([column, codes]) => [actions("dt", codes), element("dd", data.columns[column])])));
}, true);

function search(query) {
  const wanted = query.trim().toLowerCase();
  const number = wanted.match(/^(?:state\s*)?(\d+)$/)?.[1];
  const rank = ([name]) => (name.toLowerCase() === wanted ? 0 : name.toLowerCase().startsWith(wanted) ? 1 : 2);
  const found = data.index.filter(([name]) => name.toLowerCase().includes(wanted)).sort((a, b) => rank(a) - rank(b));
  if (number && byId("state-" + number)) found.unshift(["State " + number, "state-" + number]);
  const items = found.slice(0, 40).map(([name, id, where]) => element("li", link(id, where ? `${name} in ${where}` : name)));
  byId("results").replaceChildren(...(items.length ? items : [element("li", element("span", "Nothing found"))]));
  byId("results").hidden = wanted === "";
}

byId("search").oninput = () => search(byId("search").value);
byId("results").onclick = () => (byId("results").hidden = true);

document.addEventListener("keydown", (event) => {
  const stops = [byId("search"), ...byId("results").querySelectorAll("a")];
  const at = stops.indexOf(document.activeElement);
  if (event.key === "/" && !document.activeElement.matches("input")) stops[0].select(), stops[0].focus();
  else if (at < 0) return;
  else if (event.key === "ArrowDown") stops[at + 1]?.focus();
  else if (event.key === "ArrowUp") stops[at - 1]?.focus();
  else if (event.key === "Enter" && at === 0) stops[1]?.click();
  else if (event.key === "Escape") (byId("results").hidden = true), stops[0].focus();
  else return;
  event.preventDefault();
});

byId("theme").onclick = () => {
  const root = document.documentElement.dataset;
  const dark = root.theme ? root.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.theme = dark ? "light" : "dark";
};
