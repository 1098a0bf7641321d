/** The running helper. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { createInterface, type Interface } from 'node:readline'
import { Failure, offer } from '../failure.js'
import { ENVIRONMENT } from './dotnet.js'

interface Fault {
  readonly code: string
  readonly message: string
  readonly candidates?: readonly string[]
}

const WITHOUT_HOST = 'Or put the options in a static value and name it with --options, which runs no start-up code.'

function explain({ code, message, candidates = [] }: Fault): string {
  const advice: Record<string, string | undefined> = {
    member: `The project has no static JsonSerializerOptions or JsonSerializerSettings named ${message}.${offer(message, candidates)}`,
    namespace: `The project has no public type in ${message}.${offer(message, candidates)}`,
    type: `The project has no type ${message}.${offer(message, candidates)}`,
    noOptions: `Say how the project writes its JSON: --options MEMBER, --preset NAME or --host.${offer('', candidates)}`,
    unset: `${message} is null until the program has started. Move it to a file before the entry point's, or use --host.`,
    threw: `${message}\nMake it a value that needs no start-up, or use --preset.`,
    startUp: `The application did not start: ${message}\nGive it the environment that it needs. ${WITHOUT_HOST}`,
    twoOptions:
      'The controllers and the minimal APIs have different JSON options. Import each on its own, with --routes controllers and --routes minimal.',
    assembly: `Cannot load the file: ${message}.`,
  }
  return advice[code] ?? `The helper failed: ${message}`
}

export class Session {
  private readonly child: ChildProcessWithoutNullStreams
  private readonly output: Interface
  private readonly lines: AsyncIterator<string>
  /** The end of what the project's own code has printed. */
  private printed = ''

  constructor(
    { cwd, args }: { readonly cwd: string; readonly args: readonly string[] },
    private readonly seconds: number,
  ) {
    this.child = spawn('dotnet', args, { cwd, env: ENVIRONMENT })
    this.child.stdin.on('error', () => {})
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.printed = (this.printed + text).slice(-1500)
    })
    this.output = createInterface({ input: this.child.stdout })
    this.lines = this.output[Symbol.asyncIterator]()
  }

  /** `what` names the user's code that the request runs, for a message. */
  async ask<A>(request: object, what: string): Promise<A> {
    let isLate = false
    const timer = setTimeout(() => {
      isLate = true
      this.close()
    }, this.seconds * 1000)
    try {
      this.child.stdin.write(`${JSON.stringify(request)}\n`)
      for (let line = await this.lines.next(); !line.done; line = await this.lines.next()) {
        if (!line.value.startsWith('casewire {')) continue
        const { result, fault } = JSON.parse(line.value.slice('casewire '.length))
        if (fault) throw new Failure(explain(fault))
        return result
      }
    } finally {
      clearTimeout(timer)
    }
    const printed = this.printed.trim() && `\nIt printed:\n${this.printed.trim().replace(/^/gm, '  ')}`
    const way = what.includes('start-up') ? ` ${WITHOUT_HOST}` : ''
    throw new Failure(
      `${what} ${isLate ? `did not finish in ${this.seconds} s. Allow more with --timeout.${way}` : 'ended the process.'}${printed}`,
    )
  }

  close(): void {
    this.child.kill('SIGKILL')
    this.output.close()
    this.child.stdout.destroy()
    this.child.stderr.destroy()
  }
}
