import { Component, type ReactNode } from 'react';
import { Alert } from './Alert';
import { Page } from './Page';

export class ErrorBoundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override render() {
    return this.state.failed ? <FailedPage /> : this.props.children;
  }
}

export function FailedPage() {
  return (
    <Page title="Something went wrong" card>
      <Alert>This page could not be shown. Check your connection, then reload.</Alert>
      <button className="primary" onClick={() => location.reload()}>
        Reload
      </button>
    </Page>
  );
}
