// Starts the console.

import { render } from "preact";

import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import { refreshSession } from "./session";
import { App } from "./shell/App";

void refreshSession();
render(<App />, document.getElementById("app")!);
