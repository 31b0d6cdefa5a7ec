import Handlebars from "handlebars/runtime.js";
import { TEMPLATES } from "./templates.built.js";

/** A number, string, array or plain object as a JavaScript literal on one line that reads back exactly. */
export function literal(value: unknown): string {
  if (typeof value === "number") return Object.is(value, -0) ? "0" : String(value);
  if (typeof value === "string") {
    // Beyond JSON: nothing that could end a line, a script element or a comment, or that hides from a reader.
    const escaped = (text: string): string =>
      text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return JSON.stringify(value).replace(/<(?=[/!])|(?<=\*)\/|[\p{Cc}\p{Cf}\u2028\u2029]/gu, escaped);
  }
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return `[${Array.from(value as ArrayLike<unknown>, literal).join(", ")}]`;
  }
  if (typeof value !== "object" || value === null) return String(value);
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${literal(field)}`);
  return `{ ${fields.join(", ")} }`;
}

const handlebars = Handlebars.create();
handlebars.registerHelper("literal", literal);

/** Fills `templates/NAME.hbs`. Nothing is escaped: print data with `{{literal value}}`. */
export function render(name: string, context: object): string {
  return handlebars.template(TEMPLATES[name])(context);
}
