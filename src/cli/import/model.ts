/** What the helper says of a project. It gives facts, and leaves all decisions to this side. */

export interface Model {
  readonly runtime: string
  readonly options: PeerOptions
  readonly roots: readonly Use[]
  readonly routes: readonly Route[]
  /** Each type with its arguments, by its id. */
  readonly types: { readonly [id: string]: TypeFacts }
}

/** A type where it is used. */
export interface Use {
  readonly id: string
  readonly nullable?: boolean
  /** The position of the generic parameter that stands here. */
  readonly parameter?: number
  /** Whether that was written `T?`. */
  readonly isMarked?: boolean
  /** A generic's arguments; a collection's item; a dictionary's key and value. */
  readonly args: readonly Use[]
}

type Maybe<A> = A | null | undefined

export interface PeerOptions {
  readonly library: 'textJson' | 'jsonNet' | 'other'
  readonly version?: number
  readonly fsharp?: Maybe<FSharpOptions>
  readonly converters?: readonly string[]
  /** The name of one of .NET's policies, or `Custom`. */
  readonly propertyNaming?: Maybe<string>
  readonly dictionaryKeyNaming?: Maybe<string>
  readonly caseInsensitive?: boolean
  readonly ignoreCondition?: string
  /** `JsonNumberHandling` */
  readonly numbers?: number
  readonly indent?: number
  readonly indentsByTab?: boolean
  readonly includeFields?: boolean
  readonly references?: boolean
  /** How it escapes `é<"葛`. */
  readonly escaped?: string
  /** How it writes the enum member `SomeLongName`. */
  readonly enumText?: Maybe<string>
}

export interface FSharpOptions {
  /** `JsonUnionEncoding` */
  readonly encoding: number
  readonly tagName: string
  readonly fieldsName: string
  readonly tagNaming: Maybe<string>
  readonly fieldNaming: Maybe<string>
  readonly tagCaseInsensitive: boolean
  readonly skippableOptions: string
  readonly mapFormat: string
}

export interface Attribute {
  readonly name: string
  readonly args: readonly unknown[]
  readonly named: { readonly [name: string]: unknown }
}

export interface Declared {
  readonly name: string
  readonly doc?: Maybe<string>
  readonly attributes?: readonly Attribute[]
}

export interface TypeFacts extends Declared {
  readonly kind:
    | 'builtIn'
    | 'list'
    | 'set'
    | 'dictionary'
    | 'enum'
    | 'union'
    | 'record'
    | 'class'
    | 'own'
    | 'unsupported'
  readonly reason?: string
  /** The converter that the serializer resolves, and whether it is the project's own. */
  readonly converter?: Maybe<string>
  readonly isCustom?: boolean
  readonly fsharp?: Maybe<FSharpOptions>
  readonly isStruct?: boolean
  readonly isAbstract?: boolean
  readonly parameters?: readonly string[]
  readonly members?: readonly Member[]
  readonly cases?: readonly Case[]
  readonly values?: readonly (Declared & { readonly value: string; readonly json?: string })[]
  readonly tagName?: string
  readonly derived?: readonly { readonly tag?: string | number; readonly type: Use }[]
  /** Given where the converter is custom: JSON, the JSON of its members, and the JSON that it would have with none. */
  readonly samples?: readonly {
    readonly case: number
    readonly json: string
    readonly parts: readonly string[]
    readonly usual?: string
  }[]
  /** Given where the converter is custom and the union has only so many values. */
  readonly everyValue?: Maybe<readonly { readonly path: readonly string[]; readonly json?: string }[]>
}

export interface Member extends Declared {
  /** Its name under the naming policy. For a class that is its name on the wire. */
  readonly spelt: string
  /** Absent for extension data. */
  readonly type?: Use
  readonly isReadOnly: boolean
  readonly rules: readonly Annotation[]
}

export interface Case extends Declared {
  readonly spelt: string
  /** How it is written, if it has no fields. */
  readonly json?: string
  readonly members: readonly Member[]
}

/** A DataAnnotation, with .NET's verdict on some values. */
export interface Annotation {
  readonly name: string
  readonly named: { readonly [name: string]: unknown }
  readonly message?: string
  readonly probes: readonly { readonly json: string; readonly isValid: boolean }[]
}

export interface Route {
  readonly name?: string
  /** Its controller, or its Fable.Remoting record. */
  readonly group?: string
  readonly method?: string
  readonly path: string
  readonly doc?: string
  readonly isCall: boolean
  readonly isUntyped: boolean
  readonly isText: boolean
  readonly inputs: readonly {
    readonly name: string
    readonly source: string
    readonly required: boolean
    readonly type?: Use
  }[]
  readonly outputs: readonly { readonly status: number; readonly type?: Use }[]
}

/** A seeded value of one case, and why .NET cannot write it or read it back, if it cannot. */
export interface Sample {
  readonly case: number
  readonly json?: string
  readonly fault?: string
}

export function attributeOf({ attributes }: Declared, ...names: readonly string[]): Attribute | undefined {
  return attributes?.findLast(({ name }) => names.includes(name))
}

/** `Page` for `Api.Orders.Page`1`. */
export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1).replace(/`\d+$/, '')
}
