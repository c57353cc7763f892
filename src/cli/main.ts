import { runProgram } from "./program";
import { ignoreClosedPipes } from "./terminal";

ignoreClosedPipes();
void runProgram(process.argv.slice(2));
