import { Button } from "@fluentui/react-components";
import { Component, type PropsWithChildren, type ReactNode } from "react";
import { Message } from "../parts/message";
import { noticeOf } from "../state/desk";

/** Keeps a view that cannot be drawn from blanking the pane, which in Excel would stay blank even if it were reopened. */
export class Safeguard extends Component<PropsWithChildren, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: noticeOf(error).text };
  }

  override render(): ReactNode {
    if (!this.state.failure) return this.props.children;
    const retry = (
      <Button size="small" onClick={() => this.setState({ failure: undefined })}>
        Try again
      </Button>
    );
    return (
      <Message intent="error" actions={retry}>
        {this.state.failure}
      </Message>
    );
  }
}
