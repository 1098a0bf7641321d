/** Builds the user's project and our helper, with the user's own `dotnet`. */
import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Failure, tell } from '../failure.js'

export const ENVIRONMENT = { ...process.env, DOTNET_NOLOGO: '1', DOTNET_CLI_UI_LANGUAGE: 'en', TZ: 'UTC' }

/** Runs `dotnet`, and says now and then that it is still at work. */
function dotnet(
  args: readonly string[],
  cwd: string,
  doing?: string,
): Promise<{ ok: boolean; stdout: string; all: string }> {
  if (doing) tell(`${doing}…`)
  const started = Date.now()
  const ticker = setInterval(() => tell(`  ${Math.round((Date.now() - started) / 1000)} s`), 15_000)
  return new Promise<{ ok: boolean; stdout: string; all: string }>((resolve, reject) => {
    const child = spawn('dotnet', args, { cwd, env: ENVIRONMENT, stdio: ['ignore', 'pipe', 'pipe'] })
    let [stdout, all] = ['', '']
    child.stdout.setEncoding('utf8').on('data', (text) => {
      stdout += text
      all += text
    })
    child.stderr.setEncoding('utf8').on('data', (text) => {
      all += text
    })
    child.on('error', () => reject(noSdk('There is no dotnet on the PATH')))
    child.on('close', (code) => resolve({ ok: code === 0, stdout, all }))
  }).finally(() => clearInterval(ticker))
}

const noSdk = (what: string): Failure =>
  new Failure(`${what}. Install the .NET SDK, 8 or later: https://dot.net/download`)

interface Installed {
  readonly version: string
  readonly folder: string
}

async function installed(what: 'sdks' | 'runtimes', cwd: string): Promise<(Installed & { name: string })[]> {
  const { stdout } = await dotnet([`--list-${what}`], cwd)
  return [...stdout.matchAll(/^(?:(\S+) )?(\d\S*) \[(.*)\]\s*$/gm)]
    .map(([, name, version, root]) => ({ name, version, folder: join(root, version) }))
    .filter(({ version }) => Number.parseInt(version, 10) >= 8)
}

function errorsIn(output: string): string {
  const errors = [...new Set(output.match(/^.*\berror\b.*$/gm)?.map((line) => line.trim().replace(/ \[[^\]]*\]$/, '')))]
  return (errors.length > 0 ? errors.slice(0, 8) : output.trim().split('\n').slice(-8))
    .map((line) => `\n  ${line}`)
    .join('')
}

/** An ordinary build, with the XML docs switched on. Gives the assembly, and NuGet's folder. */
async function build(project: string, framework?: string): Promise<{ assembly: string; packages?: string }> {
  if (project.endsWith('.dll')) return { assembly: project }
  const flags = [
    '-p:GenerateDocumentationFile=true',
    '-p:TreatWarningsAsErrors=false',
    '-p:WarningsAsErrors=',
    '--disable-build-servers',
  ]
  const asked = [
    '-t:Build',
    '-getProperty:TargetPath,TargetFrameworks,NuGetPackageRoot',
    ...(framework ? ['-f', framework] : []),
  ]
  const { ok, stdout, all } = await dotnet(
    ['build', project, ...flags, ...asked],
    dirname(project),
    `Building ${basename(project)}`,
  )
  if (!ok) throw new Failure(`${basename(project)} does not build. Mend it until dotnet build passes:${errorsIn(all)}`)
  const { TargetPath, TargetFrameworks, NuGetPackageRoot } = JSON.parse(stdout.slice(stdout.search(/^\{/m))).Properties
  if (TargetPath) return { assembly: TargetPath, packages: NuGetPackageRoot || undefined }
  const targets = (TargetFrameworks as string).split(';').map((each) => each.trim())
  const newest = targets
    .filter((each) => /^net\d+\.\d+$/.test(each))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .at(-1)
  if (framework || !TargetFrameworks) throw new Failure(`${basename(project)} builds no assembly.`)
  return build(project, newest ?? targets[0])
}

function cacheFolder(): string {
  const { CASEWIRE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  return CASEWIRE_CACHE ?? join(XDG_CACHE_HOME ?? LOCALAPPDATA ?? join(homedir(), '.cache'), 'casewire')
}

/** The helper calls thousands of members a few times each, so compiling a stub or a profile for each is time lost. */
const RUNTIME_SETTINGS = { 'Switch.System.Reflection.ForceInterpretedInvoke': true, 'System.Runtime.TieredPGO': false }

/** Calls the compiler itself, against the very runtime that the helper will run on. So it needs no package and no project. */
async function buildHelper(sdk: Installed, frameworks: readonly (Installed & { name: string })[]): Promise<string> {
  const source = fileURLToPath(new URL('helper/', import.meta.url))
  const files = readdirSync(source)
    .filter((name) => name.endsWith('.cs'))
    .sort()
    .map((name) => join(source, name))
  const hash = createHash('sha256').update(
    JSON.stringify([RUNTIME_SETTINGS, frameworks.map(({ name, version }) => name + version)]),
  )
  for (const file of files) hash.update(readFileSync(file))
  const folder = join(cacheFolder(), `helper-${hash.digest('hex').slice(0, 16)}`)
  if (existsSync(folder)) return folder

  const temporary = `${folder}.${process.pid}`
  try {
    mkdirSync(temporary, { recursive: true })
  } catch (error) {
    throw new Failure(
      `Cannot write the cache: ${(error as Error).message}\nSet CASEWIRE_CACHE to a folder that can be written.`,
    )
  }
  const isManaged = (name: string): boolean =>
    /^(System\.|Microsoft\.(CSharp|AspNetCore|Extensions)).*dll$/.test(name) && !/\.Native\./.test(name)
  const references = frameworks.flatMap(({ folder }) =>
    readdirSync(folder)
      .filter(isManaged)
      .map((name) => `-r:"${join(folder, name)}"`),
  )
  const lines = [
    '-nologo',
    '-nowarn:CS1701,CS1702',
    '-langversion:12',
    '-out:Casewire.Helper.dll',
    ...(frameworks.length > 1 ? ['-define:HOST'] : []),
  ]
  writeFileSync(
    join(temporary, 'arguments.rsp'),
    [...lines, ...references, ...files.map((file) => `"${file}"`)].join('\n'),
  )
  const runtimeOptions = {
    rollForward: 'LatestPatch',
    configProperties: RUNTIME_SETTINGS,
    frameworks: frameworks.map(({ name, version }) => ({ name, version })),
  }
  writeFileSync(join(temporary, 'Casewire.Helper.runtimeconfig.json'), JSON.stringify({ runtimeOptions }))
  try {
    const { ok, all } = await dotnet(
      ['exec', join(sdk.folder, 'Roslyn/bincore/csc.dll'), '-noconfig', '@arguments.rsp'],
      temporary,
      'Building the helper, once',
    )
    if (!ok) throw new Failure(`The helper does not build with the SDK ${sdk.version}:${errorsIn(all)}`)
    // Another run may have been quicker.
    if (!existsSync(folder)) renameSync(temporary, folder)
  } finally {
    rmSync(temporary, { recursive: true, force: true })
  }
  return folder
}

function readJson(file: string): Record<string, Record<string, unknown> | undefined> | undefined {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')) : undefined
}

function projectIn(path: string): string {
  if (!existsSync(path)) throw new Failure(`There is no file ${path}.`)
  const found = statSync(path).isDirectory()
    ? readdirSync(path)
        .filter((name) => /\.[fc]sproj$/.test(name))
        .map((name) => join(path, name))
    : [path]
  if (found.length === 1 && /\.([fc]sproj|dll)$/.test(found[0])) return found[0]
  throw new Failure(`${path} is not a project. Name one .fsproj, .csproj or .dll.`)
}

/** The assembly of a project, and the arguments with which `dotnet` runs the helper among that assembly's dependencies. */
export async function prepare(
  path: string,
  needsHost: boolean,
): Promise<{ assembly: string; cwd: string; args: string[] }> {
  const project = projectIn(path)
  const cwd = dirname(project)
  const [sdks, runtimes] = await Promise.all([installed('sdks', cwd), installed('runtimes', cwd)])
  const sdk = sdks.at(-1)
  if (!sdk) throw noSdk('This dotnet has no SDK of version 8 or later')
  const { assembly, packages = process.env.NUGET_PACKAGES ?? join(homedir(), '.nuget', 'packages') } =
    await build(project)

  const deps = assembly.replace(/\.dll$/, '.deps.json')
  const target = /NETCoreApp,Version=v(\d+)/.exec(String(readJson(deps)?.runtimeTarget?.name))?.[1]
  const major = runtimes.some(({ version }) => version.startsWith(`${target}.`))
    ? target
    : runtimes.at(-1)?.version.split('.')[0]
  const frameworks = ['Microsoft.NETCore.App', 'Microsoft.AspNetCore.App'].flatMap(
    (wanted) => runtimes.findLast(({ name, version }) => name === wanted && version.startsWith(`${major}.`)) ?? [],
  )
  if (needsHost && frameworks.length < 2)
    throw new Failure(`--host needs the ASP.NET Core runtime ${major}, which is not installed.`)
  const helper = await buildHelper(sdk, frameworks)
  const args = [
    'exec',
    ...(existsSync(deps) ? ['--depsfile', deps] : []),
    ...(existsSync(packages) ? ['--additionalprobingpath', packages] : []),
  ]
  return { assembly, cwd, args: [...args, join(helper, 'Casewire.Helper.dll')] }
}
