import { type ReactNode, useEffect } from 'react';
import { Button, IconButton, ToneIcon } from '../components/index.ts';
import { attempt, dismiss, type Notification, useNotifications } from '../state/notifications.ts';

/** Escape, where nothing else has taken it, puts the newest away. Output keeps its text. */
function dismissOnEscape({ key, defaultPrevented }: KeyboardEvent): void {
  const newest = useNotifications.getState().at(-1);
  if (key === 'Escape' && !defaultPrevented && newest) dismiss(newest);
}

export function Notifications(): ReactNode {
  useEffect(() => {
    window.addEventListener('keydown', dismissOnEscape);
    return () => window.removeEventListener('keydown', dismissOnEscape);
  }, []);
  return (
    // The attribute keeps them within reach while a dialog is open.
    <section className="notifications" aria-label="Notifications" aria-live="polite" data-react-aria-top-layer>
      {useNotifications().map((notification) => (
        <Toast key={notification.message} notification={notification} />
      ))}
    </section>
  );
}

function Toast({ notification }: { notification: Notification }): ReactNode {
  const { tone, message, remedy, actions = [] } = notification;
  return (
    <div className="toast" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <ToneIcon tone={tone} />
      <div className="toast-text">
        <p>{message}</p>
        {remedy && <p className="muted">{remedy}</p>}
        {actions.length > 0 && (
          <div className="button-row">
            {actions.map(({ title, run }) => (
              <Button
                key={title}
                onPress={() => {
                  dismiss(notification);
                  void attempt(run);
                }}
              >
                {title}
              </Button>
            ))}
          </div>
        )}
      </div>
      <IconButton icon="close" label="Dismiss" onPress={() => dismiss(notification)} />
    </div>
  );
}
