import type { ComponentChildren, JSX } from 'preact'

interface Props {
  readonly id: string
  readonly title: string
  /** It takes no input meanwhile. */
  readonly isBusy?: boolean
  readonly actions?: ComponentChildren
  readonly children: ComponentChildren
}

export function Card({ id, title, isBusy, actions, children }: Props): JSX.Element {
  return (
    <section class="panel" id={id} aria-labelledby={`${id}-title`} inert={isBusy}>
      <div class="panel-head">
        <h2 id={`${id}-title`}>{title}</h2>
        <div class="panel-actions">{actions}</div>
      </div>
      {children}
    </section>
  )
}
