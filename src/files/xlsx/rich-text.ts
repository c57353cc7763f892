import { unescapeText } from "./escapes";
import type { Visitor } from "./xml-reader";

/** Joins the runs of a cell's text, but for the reading aids that Japanese Excel keeps beside them. */
export class RichText implements Visitor {
  private text = "";
  private isReadingAid = false;

  open(name: string): void {
    if (name === "rPh") this.isReadingAid = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.isReadingAid = false;
    else if (name === "t" && !this.isReadingAid) this.text += unescapeText(text);
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text;
  }
}
