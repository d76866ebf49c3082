import { type ReactNode, useMemo, useState } from 'react';
import { Badge, EmptyState, Loading, ProblemState, SearchField, search, Toolbar, Tree } from '../components/index.ts';
import { useQuery } from '../state/query.ts';
import { BindingPage } from './binding-page.tsx';
import { useShownBinding } from './shown-binding.ts';

export function BindingBrowser(): ReactNode {
  const { data, problem } = useQuery('bindings.list', {});
  const [query, setQuery] = useState('');
  const shown = useShownBinding();
  const rows = useMemo(() => {
    const all = (data ?? []).map(({ file, compatible, summary, category, onBus }) => {
      return { id: file, title: compatible, detail: summary, hint: `${category} ${onBus ?? ''}`, onBus };
    });
    return search(all, query);
  }, [data, query]);
  if (problem) return <ProblemState problem={problem} />;
  return (
    <div className="fill binding-browser">
      <div className="binding-columns">
        <div className="fill binding-list">
          <Toolbar label="Bindings">
            <SearchField
              label="Search bindings"
              placeholder="Part, maker or purpose"
              autoFocus={!shown}
              value={query}
              onChange={setQuery}
            />
            {data && <span className="muted">{rows.length.toLocaleString('en')} found</span>}
          </Toolbar>
          {!data && <Loading label="Reading the bindings…" />}
          {data && rows.length === 0 && (
            <EmptyState icon="search" title="No binding matches" description="Try fewer words." />
          )}
          {rows.length > 0 && (
            <Tree
              label="Bindings"
              items={rows}
              selectedId={shown}
              onSelect={({ id }) => useShownBinding.setState(id, true)}
            >
              {({ title, detail, onBus }) => (
                <>
                  <span className="truncate">{title}</span>
                  <span className="spacer muted truncate node-detail">{detail}</span>
                  {onBus && <Badge>{onBus}</Badge>}
                </>
              )}
            </Tree>
          )}
        </div>
        {shown ? (
          <BindingPage key={shown} file={shown} />
        ) : (
          <EmptyState
            icon="book"
            title="Choose a binding"
            description="These are read from your own workspace, so they are the ones that your build uses."
          />
        )}
      </div>
    </div>
  );
}
