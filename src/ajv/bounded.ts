import { Ajv, type AnySchema, type ValidateFunction } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import { isLarge } from '../json/value.js'

/** Ajv caches by `$id`, so each schema gets an instance of its own. */
function compile(schema: AnySchema, isDraft7: boolean, allErrors: boolean): ValidateFunction {
  const options = { strict: false, strictNumbers: true, strictSchema: true, allErrors, ownProperties: true }
  const ajv = new (isDraft7 ? Ajv : Ajv2020)(options)
  formats.default(ajv)
  return ajv.compile(schema)
}

/** Ajv gathers one fault or all, with no limit between. So a large value gets its first fault only. */
export function boundedValidator(schema: AnySchema, isDraft7: boolean, maxErrors = Infinity): ValidateFunction {
  const all = compile(schema, isDraft7, true)
  let first: ValidateFunction | undefined
  const validate = (value: unknown): boolean => {
    let chosen = all
    if (isLarge(value)) chosen = first ??= compile(schema, isDraft7, false)
    const isValid = chosen(value)
    Object.assign(validate, { errors: chosen.errors?.slice(0, maxErrors) ?? null })
    return isValid
  }
  return Object.assign(validate, all)
}
