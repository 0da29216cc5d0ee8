// Made from packages/project/schemas.mjs by scripts/build-schemas.mjs. Do not edit.
"use strict";
export const elementFile = validate10;
const schema11 = {"type":"object","properties":{"string":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":"string"}},"required":["name","value"]}},"color":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":"string"}},"required":["name","value"]}},"float":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":"string"}},"required":["name","value"]}},"integer":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":["integer","string"]}},"required":["name","value"]}},"boolean":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":["boolean","string"]}},"required":["name","value"]}},"intarray":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":"array","items":{"type":["integer","string"]}}},"required":["name","value"]}},"strarray":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":"array","items":{"type":"object","properties":{"value":{"type":"string"}},"required":["value"]}}},"required":["name","value"]}},"plural":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":"array","items":{"type":"object","properties":{"quantity":{"type":"string","pattern":"\\S"},"value":{"type":"string"}},"required":["quantity","value"]}}},"required":["name","value"]}},"pattern":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"value":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"}},"required":["name","value"]}}},"required":["name","value"]}}},"required":[]};
const pattern0 = new RegExp("\\S", "u");

function validate10(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.string !== undefined){
let data0 = data.string;
if(Array.isArray(data0)){
const len0 = data0.length;
for(let i0=0; i0<len0; i0++){
let data1 = data0[i0];
if(data1 && typeof data1 == "object" && !Array.isArray(data1)){
if(data1.name === undefined){
const err0 = {instancePath:instancePath+"/string/" + i0,schemaPath:"#/properties/string/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data1.value === undefined){
const err1 = {instancePath:instancePath+"/string/" + i0,schemaPath:"#/properties/string/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(data1.name !== undefined){
let data2 = data1.name;
if(typeof data2 === "string"){
if(!pattern0.test(data2)){
const err2 = {instancePath:instancePath+"/string/" + i0+"/name",schemaPath:"#/properties/string/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
else {
const err3 = {instancePath:instancePath+"/string/" + i0+"/name",schemaPath:"#/properties/string/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data1.value !== undefined){
if(typeof data1.value !== "string"){
const err4 = {instancePath:instancePath+"/string/" + i0+"/value",schemaPath:"#/properties/string/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
}
else {
const err5 = {instancePath:instancePath+"/string/" + i0,schemaPath:"#/properties/string/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
}
else {
const err6 = {instancePath:instancePath+"/string",schemaPath:"#/properties/string/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
if(data.color !== undefined){
let data4 = data.color;
if(Array.isArray(data4)){
const len1 = data4.length;
for(let i1=0; i1<len1; i1++){
let data5 = data4[i1];
if(data5 && typeof data5 == "object" && !Array.isArray(data5)){
if(data5.name === undefined){
const err7 = {instancePath:instancePath+"/color/" + i1,schemaPath:"#/properties/color/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
if(data5.value === undefined){
const err8 = {instancePath:instancePath+"/color/" + i1,schemaPath:"#/properties/color/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
if(data5.name !== undefined){
let data6 = data5.name;
if(typeof data6 === "string"){
if(!pattern0.test(data6)){
const err9 = {instancePath:instancePath+"/color/" + i1+"/name",schemaPath:"#/properties/color/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
else {
const err10 = {instancePath:instancePath+"/color/" + i1+"/name",schemaPath:"#/properties/color/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
if(data5.value !== undefined){
if(typeof data5.value !== "string"){
const err11 = {instancePath:instancePath+"/color/" + i1+"/value",schemaPath:"#/properties/color/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
}
else {
const err12 = {instancePath:instancePath+"/color/" + i1,schemaPath:"#/properties/color/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
}
else {
const err13 = {instancePath:instancePath+"/color",schemaPath:"#/properties/color/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data.float !== undefined){
let data8 = data.float;
if(Array.isArray(data8)){
const len2 = data8.length;
for(let i2=0; i2<len2; i2++){
let data9 = data8[i2];
if(data9 && typeof data9 == "object" && !Array.isArray(data9)){
if(data9.name === undefined){
const err14 = {instancePath:instancePath+"/float/" + i2,schemaPath:"#/properties/float/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
if(data9.value === undefined){
const err15 = {instancePath:instancePath+"/float/" + i2,schemaPath:"#/properties/float/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
if(data9.name !== undefined){
let data10 = data9.name;
if(typeof data10 === "string"){
if(!pattern0.test(data10)){
const err16 = {instancePath:instancePath+"/float/" + i2+"/name",schemaPath:"#/properties/float/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
else {
const err17 = {instancePath:instancePath+"/float/" + i2+"/name",schemaPath:"#/properties/float/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
if(data9.value !== undefined){
if(typeof data9.value !== "string"){
const err18 = {instancePath:instancePath+"/float/" + i2+"/value",schemaPath:"#/properties/float/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
}
else {
const err19 = {instancePath:instancePath+"/float/" + i2,schemaPath:"#/properties/float/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
}
else {
const err20 = {instancePath:instancePath+"/float",schemaPath:"#/properties/float/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
if(data.integer !== undefined){
let data12 = data.integer;
if(Array.isArray(data12)){
const len3 = data12.length;
for(let i3=0; i3<len3; i3++){
let data13 = data12[i3];
if(data13 && typeof data13 == "object" && !Array.isArray(data13)){
if(data13.name === undefined){
const err21 = {instancePath:instancePath+"/integer/" + i3,schemaPath:"#/properties/integer/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
if(data13.value === undefined){
const err22 = {instancePath:instancePath+"/integer/" + i3,schemaPath:"#/properties/integer/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
if(data13.name !== undefined){
let data14 = data13.name;
if(typeof data14 === "string"){
if(!pattern0.test(data14)){
const err23 = {instancePath:instancePath+"/integer/" + i3+"/name",schemaPath:"#/properties/integer/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
else {
const err24 = {instancePath:instancePath+"/integer/" + i3+"/name",schemaPath:"#/properties/integer/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
if(data13.value !== undefined){
let data15 = data13.value;
if((!(((typeof data15 == "number") && (!(data15 % 1) && !isNaN(data15))) && (isFinite(data15)))) && (typeof data15 !== "string")){
const err25 = {instancePath:instancePath+"/integer/" + i3+"/value",schemaPath:"#/properties/integer/items/properties/value/type",keyword:"type",params:{type: schema11.properties.integer.items.properties.value.type}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
}
else {
const err26 = {instancePath:instancePath+"/integer/" + i3,schemaPath:"#/properties/integer/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
}
else {
const err27 = {instancePath:instancePath+"/integer",schemaPath:"#/properties/integer/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
if(data.boolean !== undefined){
let data16 = data.boolean;
if(Array.isArray(data16)){
const len4 = data16.length;
for(let i4=0; i4<len4; i4++){
let data17 = data16[i4];
if(data17 && typeof data17 == "object" && !Array.isArray(data17)){
if(data17.name === undefined){
const err28 = {instancePath:instancePath+"/boolean/" + i4,schemaPath:"#/properties/boolean/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
if(data17.value === undefined){
const err29 = {instancePath:instancePath+"/boolean/" + i4,schemaPath:"#/properties/boolean/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
if(data17.name !== undefined){
let data18 = data17.name;
if(typeof data18 === "string"){
if(!pattern0.test(data18)){
const err30 = {instancePath:instancePath+"/boolean/" + i4+"/name",schemaPath:"#/properties/boolean/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
else {
const err31 = {instancePath:instancePath+"/boolean/" + i4+"/name",schemaPath:"#/properties/boolean/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
if(data17.value !== undefined){
let data19 = data17.value;
if((typeof data19 !== "boolean") && (typeof data19 !== "string")){
const err32 = {instancePath:instancePath+"/boolean/" + i4+"/value",schemaPath:"#/properties/boolean/items/properties/value/type",keyword:"type",params:{type: schema11.properties.boolean.items.properties.value.type}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
}
else {
const err33 = {instancePath:instancePath+"/boolean/" + i4,schemaPath:"#/properties/boolean/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
}
else {
const err34 = {instancePath:instancePath+"/boolean",schemaPath:"#/properties/boolean/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
if(data.intarray !== undefined){
let data20 = data.intarray;
if(Array.isArray(data20)){
const len5 = data20.length;
for(let i5=0; i5<len5; i5++){
let data21 = data20[i5];
if(data21 && typeof data21 == "object" && !Array.isArray(data21)){
if(data21.name === undefined){
const err35 = {instancePath:instancePath+"/intarray/" + i5,schemaPath:"#/properties/intarray/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
if(data21.value === undefined){
const err36 = {instancePath:instancePath+"/intarray/" + i5,schemaPath:"#/properties/intarray/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
if(data21.name !== undefined){
let data22 = data21.name;
if(typeof data22 === "string"){
if(!pattern0.test(data22)){
const err37 = {instancePath:instancePath+"/intarray/" + i5+"/name",schemaPath:"#/properties/intarray/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
else {
const err38 = {instancePath:instancePath+"/intarray/" + i5+"/name",schemaPath:"#/properties/intarray/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
if(data21.value !== undefined){
let data23 = data21.value;
if(Array.isArray(data23)){
const len6 = data23.length;
for(let i6=0; i6<len6; i6++){
let data24 = data23[i6];
if((!(((typeof data24 == "number") && (!(data24 % 1) && !isNaN(data24))) && (isFinite(data24)))) && (typeof data24 !== "string")){
const err39 = {instancePath:instancePath+"/intarray/" + i5+"/value/" + i6,schemaPath:"#/properties/intarray/items/properties/value/items/type",keyword:"type",params:{type: schema11.properties.intarray.items.properties.value.items.type}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
}
else {
const err40 = {instancePath:instancePath+"/intarray/" + i5+"/value",schemaPath:"#/properties/intarray/items/properties/value/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
}
}
else {
const err41 = {instancePath:instancePath+"/intarray/" + i5,schemaPath:"#/properties/intarray/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
}
else {
const err42 = {instancePath:instancePath+"/intarray",schemaPath:"#/properties/intarray/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
}
if(data.strarray !== undefined){
let data25 = data.strarray;
if(Array.isArray(data25)){
const len7 = data25.length;
for(let i7=0; i7<len7; i7++){
let data26 = data25[i7];
if(data26 && typeof data26 == "object" && !Array.isArray(data26)){
if(data26.name === undefined){
const err43 = {instancePath:instancePath+"/strarray/" + i7,schemaPath:"#/properties/strarray/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
if(data26.value === undefined){
const err44 = {instancePath:instancePath+"/strarray/" + i7,schemaPath:"#/properties/strarray/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
if(data26.name !== undefined){
let data27 = data26.name;
if(typeof data27 === "string"){
if(!pattern0.test(data27)){
const err45 = {instancePath:instancePath+"/strarray/" + i7+"/name",schemaPath:"#/properties/strarray/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
}
else {
const err46 = {instancePath:instancePath+"/strarray/" + i7+"/name",schemaPath:"#/properties/strarray/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
}
if(data26.value !== undefined){
let data28 = data26.value;
if(Array.isArray(data28)){
const len8 = data28.length;
for(let i8=0; i8<len8; i8++){
let data29 = data28[i8];
if(data29 && typeof data29 == "object" && !Array.isArray(data29)){
if(data29.value === undefined){
const err47 = {instancePath:instancePath+"/strarray/" + i7+"/value/" + i8,schemaPath:"#/properties/strarray/items/properties/value/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
if(data29.value !== undefined){
if(typeof data29.value !== "string"){
const err48 = {instancePath:instancePath+"/strarray/" + i7+"/value/" + i8+"/value",schemaPath:"#/properties/strarray/items/properties/value/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
}
}
else {
const err49 = {instancePath:instancePath+"/strarray/" + i7+"/value/" + i8,schemaPath:"#/properties/strarray/items/properties/value/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
}
}
}
else {
const err50 = {instancePath:instancePath+"/strarray/" + i7+"/value",schemaPath:"#/properties/strarray/items/properties/value/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err50];
}
else {
vErrors.push(err50);
}
errors++;
}
}
}
else {
const err51 = {instancePath:instancePath+"/strarray/" + i7,schemaPath:"#/properties/strarray/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err51];
}
else {
vErrors.push(err51);
}
errors++;
}
}
}
else {
const err52 = {instancePath:instancePath+"/strarray",schemaPath:"#/properties/strarray/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err52];
}
else {
vErrors.push(err52);
}
errors++;
}
}
if(data.plural !== undefined){
let data31 = data.plural;
if(Array.isArray(data31)){
const len9 = data31.length;
for(let i9=0; i9<len9; i9++){
let data32 = data31[i9];
if(data32 && typeof data32 == "object" && !Array.isArray(data32)){
if(data32.name === undefined){
const err53 = {instancePath:instancePath+"/plural/" + i9,schemaPath:"#/properties/plural/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err53];
}
else {
vErrors.push(err53);
}
errors++;
}
if(data32.value === undefined){
const err54 = {instancePath:instancePath+"/plural/" + i9,schemaPath:"#/properties/plural/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err54];
}
else {
vErrors.push(err54);
}
errors++;
}
if(data32.name !== undefined){
let data33 = data32.name;
if(typeof data33 === "string"){
if(!pattern0.test(data33)){
const err55 = {instancePath:instancePath+"/plural/" + i9+"/name",schemaPath:"#/properties/plural/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err55];
}
else {
vErrors.push(err55);
}
errors++;
}
}
else {
const err56 = {instancePath:instancePath+"/plural/" + i9+"/name",schemaPath:"#/properties/plural/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err56];
}
else {
vErrors.push(err56);
}
errors++;
}
}
if(data32.value !== undefined){
let data34 = data32.value;
if(Array.isArray(data34)){
const len10 = data34.length;
for(let i10=0; i10<len10; i10++){
let data35 = data34[i10];
if(data35 && typeof data35 == "object" && !Array.isArray(data35)){
if(data35.quantity === undefined){
const err57 = {instancePath:instancePath+"/plural/" + i9+"/value/" + i10,schemaPath:"#/properties/plural/items/properties/value/items/required",keyword:"required",params:{missingProperty: "quantity"}};
if(vErrors === null){
vErrors = [err57];
}
else {
vErrors.push(err57);
}
errors++;
}
if(data35.value === undefined){
const err58 = {instancePath:instancePath+"/plural/" + i9+"/value/" + i10,schemaPath:"#/properties/plural/items/properties/value/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err58];
}
else {
vErrors.push(err58);
}
errors++;
}
if(data35.quantity !== undefined){
let data36 = data35.quantity;
if(typeof data36 === "string"){
if(!pattern0.test(data36)){
const err59 = {instancePath:instancePath+"/plural/" + i9+"/value/" + i10+"/quantity",schemaPath:"#/properties/plural/items/properties/value/items/properties/quantity/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err59];
}
else {
vErrors.push(err59);
}
errors++;
}
}
else {
const err60 = {instancePath:instancePath+"/plural/" + i9+"/value/" + i10+"/quantity",schemaPath:"#/properties/plural/items/properties/value/items/properties/quantity/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err60];
}
else {
vErrors.push(err60);
}
errors++;
}
}
if(data35.value !== undefined){
if(typeof data35.value !== "string"){
const err61 = {instancePath:instancePath+"/plural/" + i9+"/value/" + i10+"/value",schemaPath:"#/properties/plural/items/properties/value/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err61];
}
else {
vErrors.push(err61);
}
errors++;
}
}
}
else {
const err62 = {instancePath:instancePath+"/plural/" + i9+"/value/" + i10,schemaPath:"#/properties/plural/items/properties/value/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err62];
}
else {
vErrors.push(err62);
}
errors++;
}
}
}
else {
const err63 = {instancePath:instancePath+"/plural/" + i9+"/value",schemaPath:"#/properties/plural/items/properties/value/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err63];
}
else {
vErrors.push(err63);
}
errors++;
}
}
}
else {
const err64 = {instancePath:instancePath+"/plural/" + i9,schemaPath:"#/properties/plural/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err64];
}
else {
vErrors.push(err64);
}
errors++;
}
}
}
else {
const err65 = {instancePath:instancePath+"/plural",schemaPath:"#/properties/plural/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err65];
}
else {
vErrors.push(err65);
}
errors++;
}
}
if(data.pattern !== undefined){
let data38 = data.pattern;
if(Array.isArray(data38)){
const len11 = data38.length;
for(let i11=0; i11<len11; i11++){
let data39 = data38[i11];
if(data39 && typeof data39 == "object" && !Array.isArray(data39)){
if(data39.name === undefined){
const err66 = {instancePath:instancePath+"/pattern/" + i11,schemaPath:"#/properties/pattern/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err66];
}
else {
vErrors.push(err66);
}
errors++;
}
if(data39.value === undefined){
const err67 = {instancePath:instancePath+"/pattern/" + i11,schemaPath:"#/properties/pattern/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err67];
}
else {
vErrors.push(err67);
}
errors++;
}
if(data39.name !== undefined){
let data40 = data39.name;
if(typeof data40 === "string"){
if(!pattern0.test(data40)){
const err68 = {instancePath:instancePath+"/pattern/" + i11+"/name",schemaPath:"#/properties/pattern/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err68];
}
else {
vErrors.push(err68);
}
errors++;
}
}
else {
const err69 = {instancePath:instancePath+"/pattern/" + i11+"/name",schemaPath:"#/properties/pattern/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err69];
}
else {
vErrors.push(err69);
}
errors++;
}
}
if(data39.value !== undefined){
let data41 = data39.value;
if(Array.isArray(data41)){
const len12 = data41.length;
for(let i12=0; i12<len12; i12++){
let data42 = data41[i12];
if(data42 && typeof data42 == "object" && !Array.isArray(data42)){
if(data42.name === undefined){
const err70 = {instancePath:instancePath+"/pattern/" + i11+"/value/" + i12,schemaPath:"#/properties/pattern/items/properties/value/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err70];
}
else {
vErrors.push(err70);
}
errors++;
}
if(data42.value === undefined){
const err71 = {instancePath:instancePath+"/pattern/" + i11+"/value/" + i12,schemaPath:"#/properties/pattern/items/properties/value/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err71];
}
else {
vErrors.push(err71);
}
errors++;
}
if(data42.name !== undefined){
let data43 = data42.name;
if(typeof data43 === "string"){
if(!pattern0.test(data43)){
const err72 = {instancePath:instancePath+"/pattern/" + i11+"/value/" + i12+"/name",schemaPath:"#/properties/pattern/items/properties/value/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err72];
}
else {
vErrors.push(err72);
}
errors++;
}
}
else {
const err73 = {instancePath:instancePath+"/pattern/" + i11+"/value/" + i12+"/name",schemaPath:"#/properties/pattern/items/properties/value/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err73];
}
else {
vErrors.push(err73);
}
errors++;
}
}
}
else {
const err74 = {instancePath:instancePath+"/pattern/" + i11+"/value/" + i12,schemaPath:"#/properties/pattern/items/properties/value/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err74];
}
else {
vErrors.push(err74);
}
errors++;
}
}
}
else {
const err75 = {instancePath:instancePath+"/pattern/" + i11+"/value",schemaPath:"#/properties/pattern/items/properties/value/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err75];
}
else {
vErrors.push(err75);
}
errors++;
}
}
}
else {
const err76 = {instancePath:instancePath+"/pattern/" + i11,schemaPath:"#/properties/pattern/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err76];
}
else {
vErrors.push(err76);
}
errors++;
}
}
}
else {
const err77 = {instancePath:instancePath+"/pattern",schemaPath:"#/properties/pattern/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err77];
}
else {
vErrors.push(err77);
}
errors++;
}
}
}
else {
const err78 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err78];
}
else {
vErrors.push(err78);
}
errors++;
}
validate10.errors = vErrors;
return errors === 0;
}

export const appManifest = validate11;
const schema12 = {"type":"object","properties":{"app":{"type":"object","properties":{"bundleName":{"type":"string","pattern":"\\S"},"versionCode":{"type":"integer"},"bundleType":{"type":"string"},"vendor":{"type":"string"},"versionName":{"type":"string"},"label":{"type":"string"},"icon":{"type":"string"},"description":{"type":"string"},"configuration":{"type":"string"},"minAPIVersion":{"type":"integer"},"targetAPIVersion":{"type":"integer"}},"required":["bundleName"]}},"required":["app"]};

function validate11(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.app === undefined){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "app"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.app !== undefined){
let data0 = data.app;
if(data0 && typeof data0 == "object" && !Array.isArray(data0)){
if(data0.bundleName === undefined){
const err1 = {instancePath:instancePath+"/app",schemaPath:"#/properties/app/required",keyword:"required",params:{missingProperty: "bundleName"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(data0.bundleName !== undefined){
let data1 = data0.bundleName;
if(typeof data1 === "string"){
if(!pattern0.test(data1)){
const err2 = {instancePath:instancePath+"/app/bundleName",schemaPath:"#/properties/app/properties/bundleName/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
else {
const err3 = {instancePath:instancePath+"/app/bundleName",schemaPath:"#/properties/app/properties/bundleName/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data0.versionCode !== undefined){
let data2 = data0.versionCode;
if(!(((typeof data2 == "number") && (!(data2 % 1) && !isNaN(data2))) && (isFinite(data2)))){
const err4 = {instancePath:instancePath+"/app/versionCode",schemaPath:"#/properties/app/properties/versionCode/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data0.bundleType !== undefined){
if(typeof data0.bundleType !== "string"){
const err5 = {instancePath:instancePath+"/app/bundleType",schemaPath:"#/properties/app/properties/bundleType/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data0.vendor !== undefined){
if(typeof data0.vendor !== "string"){
const err6 = {instancePath:instancePath+"/app/vendor",schemaPath:"#/properties/app/properties/vendor/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
if(data0.versionName !== undefined){
if(typeof data0.versionName !== "string"){
const err7 = {instancePath:instancePath+"/app/versionName",schemaPath:"#/properties/app/properties/versionName/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data0.label !== undefined){
if(typeof data0.label !== "string"){
const err8 = {instancePath:instancePath+"/app/label",schemaPath:"#/properties/app/properties/label/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
if(data0.icon !== undefined){
if(typeof data0.icon !== "string"){
const err9 = {instancePath:instancePath+"/app/icon",schemaPath:"#/properties/app/properties/icon/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data0.description !== undefined){
if(typeof data0.description !== "string"){
const err10 = {instancePath:instancePath+"/app/description",schemaPath:"#/properties/app/properties/description/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
if(data0.configuration !== undefined){
if(typeof data0.configuration !== "string"){
const err11 = {instancePath:instancePath+"/app/configuration",schemaPath:"#/properties/app/properties/configuration/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data0.minAPIVersion !== undefined){
let data10 = data0.minAPIVersion;
if(!(((typeof data10 == "number") && (!(data10 % 1) && !isNaN(data10))) && (isFinite(data10)))){
const err12 = {instancePath:instancePath+"/app/minAPIVersion",schemaPath:"#/properties/app/properties/minAPIVersion/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
if(data0.targetAPIVersion !== undefined){
let data11 = data0.targetAPIVersion;
if(!(((typeof data11 == "number") && (!(data11 % 1) && !isNaN(data11))) && (isFinite(data11)))){
const err13 = {instancePath:instancePath+"/app/targetAPIVersion",schemaPath:"#/properties/app/properties/targetAPIVersion/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
}
else {
const err14 = {instancePath:instancePath+"/app",schemaPath:"#/properties/app/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
}
else {
const err15 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
validate11.errors = vErrors;
return errors === 0;
}

export const projectBuildProfile = validate12;
const schema13 = {"type":"object","properties":{"app":{"type":"object","properties":{"compatibleSdkVersion":{"type":["integer","string"]},"targetSdkVersion":{"type":["integer","string"]},"products":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"compatibleSdkVersion":{"type":["integer","string"]},"targetSdkVersion":{"type":["integer","string"]},"bundleName":{"type":"string","pattern":"\\S"},"versionCode":{"type":"integer"},"bundleType":{"type":"string"},"vendor":{"type":"string"},"versionName":{"type":"string"},"label":{"type":"string"},"icon":{"type":"string"},"buildOption":{"type":"object","properties":{"arkOptions":{"type":"object","properties":{"buildProfileFields":{"type":"object","properties":{},"required":[]}},"required":[]},"sourceOption":{"type":"object","properties":{"workers":{"type":"array","items":{"type":"string"}}},"required":[]}},"required":[]},"resource":{"type":"object","properties":{"directories":{"type":"array","items":{"type":"string"}}},"required":[]}},"required":["name"]}}},"required":[]},"modules":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"srcPath":{"type":"string","pattern":"\\S"},"targets":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"applyToProducts":{"type":"array","items":{"type":"string"}}},"required":["name"]}}},"required":["srcPath"]}}},"required":["modules"]};

function validate12(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.modules === undefined){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "modules"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.app !== undefined){
let data0 = data.app;
if(data0 && typeof data0 == "object" && !Array.isArray(data0)){
if(data0.compatibleSdkVersion !== undefined){
let data1 = data0.compatibleSdkVersion;
if((!(((typeof data1 == "number") && (!(data1 % 1) && !isNaN(data1))) && (isFinite(data1)))) && (typeof data1 !== "string")){
const err1 = {instancePath:instancePath+"/app/compatibleSdkVersion",schemaPath:"#/properties/app/properties/compatibleSdkVersion/type",keyword:"type",params:{type: schema13.properties.app.properties.compatibleSdkVersion.type}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
if(data0.targetSdkVersion !== undefined){
let data2 = data0.targetSdkVersion;
if((!(((typeof data2 == "number") && (!(data2 % 1) && !isNaN(data2))) && (isFinite(data2)))) && (typeof data2 !== "string")){
const err2 = {instancePath:instancePath+"/app/targetSdkVersion",schemaPath:"#/properties/app/properties/targetSdkVersion/type",keyword:"type",params:{type: schema13.properties.app.properties.targetSdkVersion.type}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data0.products !== undefined){
let data3 = data0.products;
if(Array.isArray(data3)){
const len0 = data3.length;
for(let i0=0; i0<len0; i0++){
let data4 = data3[i0];
if(data4 && typeof data4 == "object" && !Array.isArray(data4)){
if(data4.name === undefined){
const err3 = {instancePath:instancePath+"/app/products/" + i0,schemaPath:"#/properties/app/properties/products/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
if(data4.name !== undefined){
let data5 = data4.name;
if(typeof data5 === "string"){
if(!pattern0.test(data5)){
const err4 = {instancePath:instancePath+"/app/products/" + i0+"/name",schemaPath:"#/properties/app/properties/products/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
else {
const err5 = {instancePath:instancePath+"/app/products/" + i0+"/name",schemaPath:"#/properties/app/properties/products/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data4.compatibleSdkVersion !== undefined){
let data6 = data4.compatibleSdkVersion;
if((!(((typeof data6 == "number") && (!(data6 % 1) && !isNaN(data6))) && (isFinite(data6)))) && (typeof data6 !== "string")){
const err6 = {instancePath:instancePath+"/app/products/" + i0+"/compatibleSdkVersion",schemaPath:"#/properties/app/properties/products/items/properties/compatibleSdkVersion/type",keyword:"type",params:{type: schema13.properties.app.properties.products.items.properties.compatibleSdkVersion.type}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
if(data4.targetSdkVersion !== undefined){
let data7 = data4.targetSdkVersion;
if((!(((typeof data7 == "number") && (!(data7 % 1) && !isNaN(data7))) && (isFinite(data7)))) && (typeof data7 !== "string")){
const err7 = {instancePath:instancePath+"/app/products/" + i0+"/targetSdkVersion",schemaPath:"#/properties/app/properties/products/items/properties/targetSdkVersion/type",keyword:"type",params:{type: schema13.properties.app.properties.products.items.properties.targetSdkVersion.type}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data4.bundleName !== undefined){
let data8 = data4.bundleName;
if(typeof data8 === "string"){
if(!pattern0.test(data8)){
const err8 = {instancePath:instancePath+"/app/products/" + i0+"/bundleName",schemaPath:"#/properties/app/properties/products/items/properties/bundleName/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
else {
const err9 = {instancePath:instancePath+"/app/products/" + i0+"/bundleName",schemaPath:"#/properties/app/properties/products/items/properties/bundleName/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data4.versionCode !== undefined){
let data9 = data4.versionCode;
if(!(((typeof data9 == "number") && (!(data9 % 1) && !isNaN(data9))) && (isFinite(data9)))){
const err10 = {instancePath:instancePath+"/app/products/" + i0+"/versionCode",schemaPath:"#/properties/app/properties/products/items/properties/versionCode/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
if(data4.bundleType !== undefined){
if(typeof data4.bundleType !== "string"){
const err11 = {instancePath:instancePath+"/app/products/" + i0+"/bundleType",schemaPath:"#/properties/app/properties/products/items/properties/bundleType/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data4.vendor !== undefined){
if(typeof data4.vendor !== "string"){
const err12 = {instancePath:instancePath+"/app/products/" + i0+"/vendor",schemaPath:"#/properties/app/properties/products/items/properties/vendor/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
if(data4.versionName !== undefined){
if(typeof data4.versionName !== "string"){
const err13 = {instancePath:instancePath+"/app/products/" + i0+"/versionName",schemaPath:"#/properties/app/properties/products/items/properties/versionName/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data4.label !== undefined){
if(typeof data4.label !== "string"){
const err14 = {instancePath:instancePath+"/app/products/" + i0+"/label",schemaPath:"#/properties/app/properties/products/items/properties/label/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
if(data4.icon !== undefined){
if(typeof data4.icon !== "string"){
const err15 = {instancePath:instancePath+"/app/products/" + i0+"/icon",schemaPath:"#/properties/app/properties/products/items/properties/icon/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
if(data4.buildOption !== undefined){
let data15 = data4.buildOption;
if(data15 && typeof data15 == "object" && !Array.isArray(data15)){
if(data15.arkOptions !== undefined){
let data16 = data15.arkOptions;
if(data16 && typeof data16 == "object" && !Array.isArray(data16)){
if(data16.buildProfileFields !== undefined){
let data17 = data16.buildProfileFields;
if(!(data17 && typeof data17 == "object" && !Array.isArray(data17))){
const err16 = {instancePath:instancePath+"/app/products/" + i0+"/buildOption/arkOptions/buildProfileFields",schemaPath:"#/properties/app/properties/products/items/properties/buildOption/properties/arkOptions/properties/buildProfileFields/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
}
else {
const err17 = {instancePath:instancePath+"/app/products/" + i0+"/buildOption/arkOptions",schemaPath:"#/properties/app/properties/products/items/properties/buildOption/properties/arkOptions/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
if(data15.sourceOption !== undefined){
let data18 = data15.sourceOption;
if(data18 && typeof data18 == "object" && !Array.isArray(data18)){
if(data18.workers !== undefined){
let data19 = data18.workers;
if(Array.isArray(data19)){
const len1 = data19.length;
for(let i1=0; i1<len1; i1++){
if(typeof data19[i1] !== "string"){
const err18 = {instancePath:instancePath+"/app/products/" + i0+"/buildOption/sourceOption/workers/" + i1,schemaPath:"#/properties/app/properties/products/items/properties/buildOption/properties/sourceOption/properties/workers/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
}
else {
const err19 = {instancePath:instancePath+"/app/products/" + i0+"/buildOption/sourceOption/workers",schemaPath:"#/properties/app/properties/products/items/properties/buildOption/properties/sourceOption/properties/workers/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
}
else {
const err20 = {instancePath:instancePath+"/app/products/" + i0+"/buildOption/sourceOption",schemaPath:"#/properties/app/properties/products/items/properties/buildOption/properties/sourceOption/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
}
else {
const err21 = {instancePath:instancePath+"/app/products/" + i0+"/buildOption",schemaPath:"#/properties/app/properties/products/items/properties/buildOption/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
if(data4.resource !== undefined){
let data21 = data4.resource;
if(data21 && typeof data21 == "object" && !Array.isArray(data21)){
if(data21.directories !== undefined){
let data22 = data21.directories;
if(Array.isArray(data22)){
const len2 = data22.length;
for(let i2=0; i2<len2; i2++){
if(typeof data22[i2] !== "string"){
const err22 = {instancePath:instancePath+"/app/products/" + i0+"/resource/directories/" + i2,schemaPath:"#/properties/app/properties/products/items/properties/resource/properties/directories/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
}
else {
const err23 = {instancePath:instancePath+"/app/products/" + i0+"/resource/directories",schemaPath:"#/properties/app/properties/products/items/properties/resource/properties/directories/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
}
else {
const err24 = {instancePath:instancePath+"/app/products/" + i0+"/resource",schemaPath:"#/properties/app/properties/products/items/properties/resource/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
}
else {
const err25 = {instancePath:instancePath+"/app/products/" + i0,schemaPath:"#/properties/app/properties/products/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
}
else {
const err26 = {instancePath:instancePath+"/app/products",schemaPath:"#/properties/app/properties/products/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
}
else {
const err27 = {instancePath:instancePath+"/app",schemaPath:"#/properties/app/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
if(data.modules !== undefined){
let data24 = data.modules;
if(Array.isArray(data24)){
const len3 = data24.length;
for(let i3=0; i3<len3; i3++){
let data25 = data24[i3];
if(data25 && typeof data25 == "object" && !Array.isArray(data25)){
if(data25.srcPath === undefined){
const err28 = {instancePath:instancePath+"/modules/" + i3,schemaPath:"#/properties/modules/items/required",keyword:"required",params:{missingProperty: "srcPath"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
if(data25.name !== undefined){
let data26 = data25.name;
if(typeof data26 === "string"){
if(!pattern0.test(data26)){
const err29 = {instancePath:instancePath+"/modules/" + i3+"/name",schemaPath:"#/properties/modules/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
else {
const err30 = {instancePath:instancePath+"/modules/" + i3+"/name",schemaPath:"#/properties/modules/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
if(data25.srcPath !== undefined){
let data27 = data25.srcPath;
if(typeof data27 === "string"){
if(!pattern0.test(data27)){
const err31 = {instancePath:instancePath+"/modules/" + i3+"/srcPath",schemaPath:"#/properties/modules/items/properties/srcPath/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
else {
const err32 = {instancePath:instancePath+"/modules/" + i3+"/srcPath",schemaPath:"#/properties/modules/items/properties/srcPath/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
if(data25.targets !== undefined){
let data28 = data25.targets;
if(Array.isArray(data28)){
const len4 = data28.length;
for(let i4=0; i4<len4; i4++){
let data29 = data28[i4];
if(data29 && typeof data29 == "object" && !Array.isArray(data29)){
if(data29.name === undefined){
const err33 = {instancePath:instancePath+"/modules/" + i3+"/targets/" + i4,schemaPath:"#/properties/modules/items/properties/targets/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
if(data29.name !== undefined){
let data30 = data29.name;
if(typeof data30 === "string"){
if(!pattern0.test(data30)){
const err34 = {instancePath:instancePath+"/modules/" + i3+"/targets/" + i4+"/name",schemaPath:"#/properties/modules/items/properties/targets/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
else {
const err35 = {instancePath:instancePath+"/modules/" + i3+"/targets/" + i4+"/name",schemaPath:"#/properties/modules/items/properties/targets/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
if(data29.applyToProducts !== undefined){
let data31 = data29.applyToProducts;
if(Array.isArray(data31)){
const len5 = data31.length;
for(let i5=0; i5<len5; i5++){
if(typeof data31[i5] !== "string"){
const err36 = {instancePath:instancePath+"/modules/" + i3+"/targets/" + i4+"/applyToProducts/" + i5,schemaPath:"#/properties/modules/items/properties/targets/items/properties/applyToProducts/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
}
}
else {
const err37 = {instancePath:instancePath+"/modules/" + i3+"/targets/" + i4+"/applyToProducts",schemaPath:"#/properties/modules/items/properties/targets/items/properties/applyToProducts/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
}
else {
const err38 = {instancePath:instancePath+"/modules/" + i3+"/targets/" + i4,schemaPath:"#/properties/modules/items/properties/targets/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
}
else {
const err39 = {instancePath:instancePath+"/modules/" + i3+"/targets",schemaPath:"#/properties/modules/items/properties/targets/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
}
else {
const err40 = {instancePath:instancePath+"/modules/" + i3,schemaPath:"#/properties/modules/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
}
}
else {
const err41 = {instancePath:instancePath+"/modules",schemaPath:"#/properties/modules/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
}
else {
const err42 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
validate12.errors = vErrors;
return errors === 0;
}

export const moduleBuildProfile = validate13;
const schema14 = {"type":"object","properties":{"buildOption":{"type":"object","properties":{"arkOptions":{"type":"object","properties":{"buildProfileFields":{"type":"object","properties":{},"required":[]}},"required":[]},"sourceOption":{"type":"object","properties":{"workers":{"type":"array","items":{"type":"string"}}},"required":[]}},"required":[]},"buildOptionSet":{"type":"array","items":{"type":"object","properties":{"arkOptions":{"type":"object","properties":{"buildProfileFields":{"type":"object","properties":{},"required":[]}},"required":[]},"sourceOption":{"type":"object","properties":{"workers":{"type":"array","items":{"type":"string"}}},"required":[]}},"required":[]}},"targets":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"resource":{"type":"object","properties":{"directories":{"type":"array","items":{"type":"string"}}},"required":[]},"source":{"type":"object","properties":{"sourceRoots":{"type":"array","items":{"type":"string"}},"pages":{"type":"array","items":{"type":"string"}}},"required":[]},"config":{"type":"object","properties":{"deviceType":{"type":"array","items":{"type":"string"}},"buildOption":{"type":"object","properties":{"arkOptions":{"type":"object","properties":{"buildProfileFields":{"type":"object","properties":{},"required":[]}},"required":[]},"sourceOption":{"type":"object","properties":{"workers":{"type":"array","items":{"type":"string"}}},"required":[]}},"required":[]}},"required":[]}},"required":["name"]}}},"required":[]};

function validate13(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.buildOption !== undefined){
let data0 = data.buildOption;
if(data0 && typeof data0 == "object" && !Array.isArray(data0)){
if(data0.arkOptions !== undefined){
let data1 = data0.arkOptions;
if(data1 && typeof data1 == "object" && !Array.isArray(data1)){
if(data1.buildProfileFields !== undefined){
let data2 = data1.buildProfileFields;
if(!(data2 && typeof data2 == "object" && !Array.isArray(data2))){
const err0 = {instancePath:instancePath+"/buildOption/arkOptions/buildProfileFields",schemaPath:"#/properties/buildOption/properties/arkOptions/properties/buildProfileFields/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
}
else {
const err1 = {instancePath:instancePath+"/buildOption/arkOptions",schemaPath:"#/properties/buildOption/properties/arkOptions/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
if(data0.sourceOption !== undefined){
let data3 = data0.sourceOption;
if(data3 && typeof data3 == "object" && !Array.isArray(data3)){
if(data3.workers !== undefined){
let data4 = data3.workers;
if(Array.isArray(data4)){
const len0 = data4.length;
for(let i0=0; i0<len0; i0++){
if(typeof data4[i0] !== "string"){
const err2 = {instancePath:instancePath+"/buildOption/sourceOption/workers/" + i0,schemaPath:"#/properties/buildOption/properties/sourceOption/properties/workers/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
}
else {
const err3 = {instancePath:instancePath+"/buildOption/sourceOption/workers",schemaPath:"#/properties/buildOption/properties/sourceOption/properties/workers/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
}
else {
const err4 = {instancePath:instancePath+"/buildOption/sourceOption",schemaPath:"#/properties/buildOption/properties/sourceOption/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
}
else {
const err5 = {instancePath:instancePath+"/buildOption",schemaPath:"#/properties/buildOption/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.buildOptionSet !== undefined){
let data6 = data.buildOptionSet;
if(Array.isArray(data6)){
const len1 = data6.length;
for(let i1=0; i1<len1; i1++){
let data7 = data6[i1];
if(data7 && typeof data7 == "object" && !Array.isArray(data7)){
if(data7.arkOptions !== undefined){
let data8 = data7.arkOptions;
if(data8 && typeof data8 == "object" && !Array.isArray(data8)){
if(data8.buildProfileFields !== undefined){
let data9 = data8.buildProfileFields;
if(!(data9 && typeof data9 == "object" && !Array.isArray(data9))){
const err6 = {instancePath:instancePath+"/buildOptionSet/" + i1+"/arkOptions/buildProfileFields",schemaPath:"#/properties/buildOptionSet/items/properties/arkOptions/properties/buildProfileFields/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
}
else {
const err7 = {instancePath:instancePath+"/buildOptionSet/" + i1+"/arkOptions",schemaPath:"#/properties/buildOptionSet/items/properties/arkOptions/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data7.sourceOption !== undefined){
let data10 = data7.sourceOption;
if(data10 && typeof data10 == "object" && !Array.isArray(data10)){
if(data10.workers !== undefined){
let data11 = data10.workers;
if(Array.isArray(data11)){
const len2 = data11.length;
for(let i2=0; i2<len2; i2++){
if(typeof data11[i2] !== "string"){
const err8 = {instancePath:instancePath+"/buildOptionSet/" + i1+"/sourceOption/workers/" + i2,schemaPath:"#/properties/buildOptionSet/items/properties/sourceOption/properties/workers/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
}
else {
const err9 = {instancePath:instancePath+"/buildOptionSet/" + i1+"/sourceOption/workers",schemaPath:"#/properties/buildOptionSet/items/properties/sourceOption/properties/workers/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
}
else {
const err10 = {instancePath:instancePath+"/buildOptionSet/" + i1+"/sourceOption",schemaPath:"#/properties/buildOptionSet/items/properties/sourceOption/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
}
else {
const err11 = {instancePath:instancePath+"/buildOptionSet/" + i1,schemaPath:"#/properties/buildOptionSet/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
}
else {
const err12 = {instancePath:instancePath+"/buildOptionSet",schemaPath:"#/properties/buildOptionSet/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
if(data.targets !== undefined){
let data13 = data.targets;
if(Array.isArray(data13)){
const len3 = data13.length;
for(let i3=0; i3<len3; i3++){
let data14 = data13[i3];
if(data14 && typeof data14 == "object" && !Array.isArray(data14)){
if(data14.name === undefined){
const err13 = {instancePath:instancePath+"/targets/" + i3,schemaPath:"#/properties/targets/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
if(data14.name !== undefined){
let data15 = data14.name;
if(typeof data15 === "string"){
if(!pattern0.test(data15)){
const err14 = {instancePath:instancePath+"/targets/" + i3+"/name",schemaPath:"#/properties/targets/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
else {
const err15 = {instancePath:instancePath+"/targets/" + i3+"/name",schemaPath:"#/properties/targets/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
if(data14.resource !== undefined){
let data16 = data14.resource;
if(data16 && typeof data16 == "object" && !Array.isArray(data16)){
if(data16.directories !== undefined){
let data17 = data16.directories;
if(Array.isArray(data17)){
const len4 = data17.length;
for(let i4=0; i4<len4; i4++){
if(typeof data17[i4] !== "string"){
const err16 = {instancePath:instancePath+"/targets/" + i3+"/resource/directories/" + i4,schemaPath:"#/properties/targets/items/properties/resource/properties/directories/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
}
else {
const err17 = {instancePath:instancePath+"/targets/" + i3+"/resource/directories",schemaPath:"#/properties/targets/items/properties/resource/properties/directories/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
}
else {
const err18 = {instancePath:instancePath+"/targets/" + i3+"/resource",schemaPath:"#/properties/targets/items/properties/resource/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
if(data14.source !== undefined){
let data19 = data14.source;
if(data19 && typeof data19 == "object" && !Array.isArray(data19)){
if(data19.sourceRoots !== undefined){
let data20 = data19.sourceRoots;
if(Array.isArray(data20)){
const len5 = data20.length;
for(let i5=0; i5<len5; i5++){
if(typeof data20[i5] !== "string"){
const err19 = {instancePath:instancePath+"/targets/" + i3+"/source/sourceRoots/" + i5,schemaPath:"#/properties/targets/items/properties/source/properties/sourceRoots/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
}
else {
const err20 = {instancePath:instancePath+"/targets/" + i3+"/source/sourceRoots",schemaPath:"#/properties/targets/items/properties/source/properties/sourceRoots/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
if(data19.pages !== undefined){
let data22 = data19.pages;
if(Array.isArray(data22)){
const len6 = data22.length;
for(let i6=0; i6<len6; i6++){
if(typeof data22[i6] !== "string"){
const err21 = {instancePath:instancePath+"/targets/" + i3+"/source/pages/" + i6,schemaPath:"#/properties/targets/items/properties/source/properties/pages/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
}
else {
const err22 = {instancePath:instancePath+"/targets/" + i3+"/source/pages",schemaPath:"#/properties/targets/items/properties/source/properties/pages/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
}
else {
const err23 = {instancePath:instancePath+"/targets/" + i3+"/source",schemaPath:"#/properties/targets/items/properties/source/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
if(data14.config !== undefined){
let data24 = data14.config;
if(data24 && typeof data24 == "object" && !Array.isArray(data24)){
if(data24.deviceType !== undefined){
let data25 = data24.deviceType;
if(Array.isArray(data25)){
const len7 = data25.length;
for(let i7=0; i7<len7; i7++){
if(typeof data25[i7] !== "string"){
const err24 = {instancePath:instancePath+"/targets/" + i3+"/config/deviceType/" + i7,schemaPath:"#/properties/targets/items/properties/config/properties/deviceType/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
}
else {
const err25 = {instancePath:instancePath+"/targets/" + i3+"/config/deviceType",schemaPath:"#/properties/targets/items/properties/config/properties/deviceType/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
if(data24.buildOption !== undefined){
let data27 = data24.buildOption;
if(data27 && typeof data27 == "object" && !Array.isArray(data27)){
if(data27.arkOptions !== undefined){
let data28 = data27.arkOptions;
if(data28 && typeof data28 == "object" && !Array.isArray(data28)){
if(data28.buildProfileFields !== undefined){
let data29 = data28.buildProfileFields;
if(!(data29 && typeof data29 == "object" && !Array.isArray(data29))){
const err26 = {instancePath:instancePath+"/targets/" + i3+"/config/buildOption/arkOptions/buildProfileFields",schemaPath:"#/properties/targets/items/properties/config/properties/buildOption/properties/arkOptions/properties/buildProfileFields/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
}
else {
const err27 = {instancePath:instancePath+"/targets/" + i3+"/config/buildOption/arkOptions",schemaPath:"#/properties/targets/items/properties/config/properties/buildOption/properties/arkOptions/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
if(data27.sourceOption !== undefined){
let data30 = data27.sourceOption;
if(data30 && typeof data30 == "object" && !Array.isArray(data30)){
if(data30.workers !== undefined){
let data31 = data30.workers;
if(Array.isArray(data31)){
const len8 = data31.length;
for(let i8=0; i8<len8; i8++){
if(typeof data31[i8] !== "string"){
const err28 = {instancePath:instancePath+"/targets/" + i3+"/config/buildOption/sourceOption/workers/" + i8,schemaPath:"#/properties/targets/items/properties/config/properties/buildOption/properties/sourceOption/properties/workers/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
}
}
else {
const err29 = {instancePath:instancePath+"/targets/" + i3+"/config/buildOption/sourceOption/workers",schemaPath:"#/properties/targets/items/properties/config/properties/buildOption/properties/sourceOption/properties/workers/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
}
else {
const err30 = {instancePath:instancePath+"/targets/" + i3+"/config/buildOption/sourceOption",schemaPath:"#/properties/targets/items/properties/config/properties/buildOption/properties/sourceOption/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
}
else {
const err31 = {instancePath:instancePath+"/targets/" + i3+"/config/buildOption",schemaPath:"#/properties/targets/items/properties/config/properties/buildOption/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
}
else {
const err32 = {instancePath:instancePath+"/targets/" + i3+"/config",schemaPath:"#/properties/targets/items/properties/config/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
}
else {
const err33 = {instancePath:instancePath+"/targets/" + i3,schemaPath:"#/properties/targets/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
}
else {
const err34 = {instancePath:instancePath+"/targets",schemaPath:"#/properties/targets/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
}
else {
const err35 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
validate13.errors = vErrors;
return errors === 0;
}

export const moduleManifest = validate14;
const schema15 = {"type":"object","properties":{"module":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"type":{"enum":["entry","feature","shared","har"]},"srcEntry":{"type":"string"},"srcEntrance":{"type":"string"},"mainElement":{"type":"string"},"process":{"type":"string"},"description":{"type":"string"},"pages":{"type":"string"},"routerMap":{"type":"string"},"appStartup":{"type":"string"},"deviceTypes":{"type":"array","items":{"type":"string"}},"abilities":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"srcEntry":{"type":"string"},"srcEntrance":{"type":"string"},"label":{"type":"string"},"icon":{"type":"string"},"description":{"type":"string"},"process":{"type":"string"},"exported":{"type":"boolean"},"visible":{"type":"boolean"},"permissions":{"type":"array","items":{"type":"string"}},"skills":{"type":"array","items":{"type":"object","properties":{"actions":{"type":"array","items":{"type":"string"}},"entities":{"type":"array","items":{"type":"string"}},"permissions":{"type":"array","items":{"type":"string"}},"uris":{"type":"array","items":{"type":"object","properties":{"scheme":{"type":"string"},"host":{"type":"string"},"path":{"type":"string"},"pathStartWith":{"type":"string"},"pathRegex":{"type":"string"},"type":{"type":"string"},"linkFeature":{"type":"string"},"port":{"type":["string","integer"]}},"required":[]}},"domainVerify":{"type":"boolean"}},"required":[]}},"metadata":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string"},"value":{"type":"string"},"resource":{"type":"string"}},"required":[]}},"launchType":{"type":"string"},"orientation":{"type":"string"},"continuable":{"type":"boolean"},"recoverable":{"type":"boolean"},"removeMissionAfterTerminate":{"type":"boolean"}},"required":["name"]}},"extensionAbilities":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"srcEntry":{"type":"string"},"srcEntrance":{"type":"string"},"label":{"type":"string"},"icon":{"type":"string"},"description":{"type":"string"},"process":{"type":"string"},"exported":{"type":"boolean"},"visible":{"type":"boolean"},"permissions":{"type":"array","items":{"type":"string"}},"skills":{"type":"array","items":{"type":"object","properties":{"actions":{"type":"array","items":{"type":"string"}},"entities":{"type":"array","items":{"type":"string"}},"permissions":{"type":"array","items":{"type":"string"}},"uris":{"type":"array","items":{"type":"object","properties":{"scheme":{"type":"string"},"host":{"type":"string"},"path":{"type":"string"},"pathStartWith":{"type":"string"},"pathRegex":{"type":"string"},"type":{"type":"string"},"linkFeature":{"type":"string"},"port":{"type":["string","integer"]}},"required":[]}},"domainVerify":{"type":"boolean"}},"required":[]}},"metadata":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string"},"value":{"type":"string"},"resource":{"type":"string"}},"required":[]}},"type":{"type":"string","pattern":"\\S"}},"required":["name","type"]}},"requestPermissions":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"}},"required":["name"]}},"metadata":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string"},"value":{"type":"string"},"resource":{"type":"string"}},"required":[]}}},"required":["name","type"]}},"required":["module"]};

function validate14(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.module === undefined){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "module"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.module !== undefined){
let data0 = data.module;
if(data0 && typeof data0 == "object" && !Array.isArray(data0)){
if(data0.name === undefined){
const err1 = {instancePath:instancePath+"/module",schemaPath:"#/properties/module/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(data0.type === undefined){
const err2 = {instancePath:instancePath+"/module",schemaPath:"#/properties/module/required",keyword:"required",params:{missingProperty: "type"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
if(data0.name !== undefined){
let data1 = data0.name;
if(typeof data1 === "string"){
if(!pattern0.test(data1)){
const err3 = {instancePath:instancePath+"/module/name",schemaPath:"#/properties/module/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
else {
const err4 = {instancePath:instancePath+"/module/name",schemaPath:"#/properties/module/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data0.type !== undefined){
let data2 = data0.type;
if(!((((data2 === "entry") || (data2 === "feature")) || (data2 === "shared")) || (data2 === "har"))){
const err5 = {instancePath:instancePath+"/module/type",schemaPath:"#/properties/module/properties/type/enum",keyword:"enum",params:{allowedValues: schema15.properties.module.properties.type.enum}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data0.srcEntry !== undefined){
if(typeof data0.srcEntry !== "string"){
const err6 = {instancePath:instancePath+"/module/srcEntry",schemaPath:"#/properties/module/properties/srcEntry/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
if(data0.srcEntrance !== undefined){
if(typeof data0.srcEntrance !== "string"){
const err7 = {instancePath:instancePath+"/module/srcEntrance",schemaPath:"#/properties/module/properties/srcEntrance/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data0.mainElement !== undefined){
if(typeof data0.mainElement !== "string"){
const err8 = {instancePath:instancePath+"/module/mainElement",schemaPath:"#/properties/module/properties/mainElement/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
if(data0.process !== undefined){
if(typeof data0.process !== "string"){
const err9 = {instancePath:instancePath+"/module/process",schemaPath:"#/properties/module/properties/process/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data0.description !== undefined){
if(typeof data0.description !== "string"){
const err10 = {instancePath:instancePath+"/module/description",schemaPath:"#/properties/module/properties/description/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
if(data0.pages !== undefined){
if(typeof data0.pages !== "string"){
const err11 = {instancePath:instancePath+"/module/pages",schemaPath:"#/properties/module/properties/pages/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data0.routerMap !== undefined){
if(typeof data0.routerMap !== "string"){
const err12 = {instancePath:instancePath+"/module/routerMap",schemaPath:"#/properties/module/properties/routerMap/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
if(data0.appStartup !== undefined){
if(typeof data0.appStartup !== "string"){
const err13 = {instancePath:instancePath+"/module/appStartup",schemaPath:"#/properties/module/properties/appStartup/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data0.deviceTypes !== undefined){
let data11 = data0.deviceTypes;
if(Array.isArray(data11)){
const len0 = data11.length;
for(let i0=0; i0<len0; i0++){
if(typeof data11[i0] !== "string"){
const err14 = {instancePath:instancePath+"/module/deviceTypes/" + i0,schemaPath:"#/properties/module/properties/deviceTypes/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
}
else {
const err15 = {instancePath:instancePath+"/module/deviceTypes",schemaPath:"#/properties/module/properties/deviceTypes/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
if(data0.abilities !== undefined){
let data13 = data0.abilities;
if(Array.isArray(data13)){
const len1 = data13.length;
for(let i1=0; i1<len1; i1++){
let data14 = data13[i1];
if(data14 && typeof data14 == "object" && !Array.isArray(data14)){
if(data14.name === undefined){
const err16 = {instancePath:instancePath+"/module/abilities/" + i1,schemaPath:"#/properties/module/properties/abilities/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
if(data14.name !== undefined){
let data15 = data14.name;
if(typeof data15 === "string"){
if(!pattern0.test(data15)){
const err17 = {instancePath:instancePath+"/module/abilities/" + i1+"/name",schemaPath:"#/properties/module/properties/abilities/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
else {
const err18 = {instancePath:instancePath+"/module/abilities/" + i1+"/name",schemaPath:"#/properties/module/properties/abilities/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
if(data14.srcEntry !== undefined){
if(typeof data14.srcEntry !== "string"){
const err19 = {instancePath:instancePath+"/module/abilities/" + i1+"/srcEntry",schemaPath:"#/properties/module/properties/abilities/items/properties/srcEntry/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
if(data14.srcEntrance !== undefined){
if(typeof data14.srcEntrance !== "string"){
const err20 = {instancePath:instancePath+"/module/abilities/" + i1+"/srcEntrance",schemaPath:"#/properties/module/properties/abilities/items/properties/srcEntrance/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
if(data14.label !== undefined){
if(typeof data14.label !== "string"){
const err21 = {instancePath:instancePath+"/module/abilities/" + i1+"/label",schemaPath:"#/properties/module/properties/abilities/items/properties/label/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
if(data14.icon !== undefined){
if(typeof data14.icon !== "string"){
const err22 = {instancePath:instancePath+"/module/abilities/" + i1+"/icon",schemaPath:"#/properties/module/properties/abilities/items/properties/icon/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
if(data14.description !== undefined){
if(typeof data14.description !== "string"){
const err23 = {instancePath:instancePath+"/module/abilities/" + i1+"/description",schemaPath:"#/properties/module/properties/abilities/items/properties/description/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
if(data14.process !== undefined){
if(typeof data14.process !== "string"){
const err24 = {instancePath:instancePath+"/module/abilities/" + i1+"/process",schemaPath:"#/properties/module/properties/abilities/items/properties/process/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
if(data14.exported !== undefined){
if(typeof data14.exported !== "boolean"){
const err25 = {instancePath:instancePath+"/module/abilities/" + i1+"/exported",schemaPath:"#/properties/module/properties/abilities/items/properties/exported/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
if(data14.visible !== undefined){
if(typeof data14.visible !== "boolean"){
const err26 = {instancePath:instancePath+"/module/abilities/" + i1+"/visible",schemaPath:"#/properties/module/properties/abilities/items/properties/visible/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
if(data14.permissions !== undefined){
let data24 = data14.permissions;
if(Array.isArray(data24)){
const len2 = data24.length;
for(let i2=0; i2<len2; i2++){
if(typeof data24[i2] !== "string"){
const err27 = {instancePath:instancePath+"/module/abilities/" + i1+"/permissions/" + i2,schemaPath:"#/properties/module/properties/abilities/items/properties/permissions/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
}
else {
const err28 = {instancePath:instancePath+"/module/abilities/" + i1+"/permissions",schemaPath:"#/properties/module/properties/abilities/items/properties/permissions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
}
if(data14.skills !== undefined){
let data26 = data14.skills;
if(Array.isArray(data26)){
const len3 = data26.length;
for(let i3=0; i3<len3; i3++){
let data27 = data26[i3];
if(data27 && typeof data27 == "object" && !Array.isArray(data27)){
if(data27.actions !== undefined){
let data28 = data27.actions;
if(Array.isArray(data28)){
const len4 = data28.length;
for(let i4=0; i4<len4; i4++){
if(typeof data28[i4] !== "string"){
const err29 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/actions/" + i4,schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/actions/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
}
else {
const err30 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/actions",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/actions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
if(data27.entities !== undefined){
let data30 = data27.entities;
if(Array.isArray(data30)){
const len5 = data30.length;
for(let i5=0; i5<len5; i5++){
if(typeof data30[i5] !== "string"){
const err31 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/entities/" + i5,schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/entities/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
}
else {
const err32 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/entities",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/entities/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
if(data27.permissions !== undefined){
let data32 = data27.permissions;
if(Array.isArray(data32)){
const len6 = data32.length;
for(let i6=0; i6<len6; i6++){
if(typeof data32[i6] !== "string"){
const err33 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/permissions/" + i6,schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/permissions/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
}
else {
const err34 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/permissions",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/permissions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
if(data27.uris !== undefined){
let data34 = data27.uris;
if(Array.isArray(data34)){
const len7 = data34.length;
for(let i7=0; i7<len7; i7++){
let data35 = data34[i7];
if(data35 && typeof data35 == "object" && !Array.isArray(data35)){
if(data35.scheme !== undefined){
if(typeof data35.scheme !== "string"){
const err35 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7+"/scheme",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/properties/scheme/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
if(data35.host !== undefined){
if(typeof data35.host !== "string"){
const err36 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7+"/host",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/properties/host/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
}
if(data35.path !== undefined){
if(typeof data35.path !== "string"){
const err37 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7+"/path",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/properties/path/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
if(data35.pathStartWith !== undefined){
if(typeof data35.pathStartWith !== "string"){
const err38 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7+"/pathStartWith",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/properties/pathStartWith/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
if(data35.pathRegex !== undefined){
if(typeof data35.pathRegex !== "string"){
const err39 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7+"/pathRegex",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/properties/pathRegex/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
if(data35.type !== undefined){
if(typeof data35.type !== "string"){
const err40 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7+"/type",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/properties/type/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
}
if(data35.linkFeature !== undefined){
if(typeof data35.linkFeature !== "string"){
const err41 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7+"/linkFeature",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/properties/linkFeature/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
if(data35.port !== undefined){
let data43 = data35.port;
if((typeof data43 !== "string") && (!(((typeof data43 == "number") && (!(data43 % 1) && !isNaN(data43))) && (isFinite(data43))))){
const err42 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7+"/port",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/properties/port/type",keyword:"type",params:{type: schema15.properties.module.properties.abilities.items.properties.skills.items.properties.uris.items.properties.port.type}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
}
}
else {
const err43 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris/" + i7,schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
}
}
else {
const err44 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/uris",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/uris/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
}
if(data27.domainVerify !== undefined){
if(typeof data27.domainVerify !== "boolean"){
const err45 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3+"/domainVerify",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/properties/domainVerify/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
}
}
else {
const err46 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills/" + i3,schemaPath:"#/properties/module/properties/abilities/items/properties/skills/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
}
}
else {
const err47 = {instancePath:instancePath+"/module/abilities/" + i1+"/skills",schemaPath:"#/properties/module/properties/abilities/items/properties/skills/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
}
if(data14.metadata !== undefined){
let data45 = data14.metadata;
if(Array.isArray(data45)){
const len8 = data45.length;
for(let i8=0; i8<len8; i8++){
let data46 = data45[i8];
if(data46 && typeof data46 == "object" && !Array.isArray(data46)){
if(data46.name !== undefined){
if(typeof data46.name !== "string"){
const err48 = {instancePath:instancePath+"/module/abilities/" + i1+"/metadata/" + i8+"/name",schemaPath:"#/properties/module/properties/abilities/items/properties/metadata/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
}
if(data46.value !== undefined){
if(typeof data46.value !== "string"){
const err49 = {instancePath:instancePath+"/module/abilities/" + i1+"/metadata/" + i8+"/value",schemaPath:"#/properties/module/properties/abilities/items/properties/metadata/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
}
}
if(data46.resource !== undefined){
if(typeof data46.resource !== "string"){
const err50 = {instancePath:instancePath+"/module/abilities/" + i1+"/metadata/" + i8+"/resource",schemaPath:"#/properties/module/properties/abilities/items/properties/metadata/items/properties/resource/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err50];
}
else {
vErrors.push(err50);
}
errors++;
}
}
}
else {
const err51 = {instancePath:instancePath+"/module/abilities/" + i1+"/metadata/" + i8,schemaPath:"#/properties/module/properties/abilities/items/properties/metadata/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err51];
}
else {
vErrors.push(err51);
}
errors++;
}
}
}
else {
const err52 = {instancePath:instancePath+"/module/abilities/" + i1+"/metadata",schemaPath:"#/properties/module/properties/abilities/items/properties/metadata/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err52];
}
else {
vErrors.push(err52);
}
errors++;
}
}
if(data14.launchType !== undefined){
if(typeof data14.launchType !== "string"){
const err53 = {instancePath:instancePath+"/module/abilities/" + i1+"/launchType",schemaPath:"#/properties/module/properties/abilities/items/properties/launchType/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err53];
}
else {
vErrors.push(err53);
}
errors++;
}
}
if(data14.orientation !== undefined){
if(typeof data14.orientation !== "string"){
const err54 = {instancePath:instancePath+"/module/abilities/" + i1+"/orientation",schemaPath:"#/properties/module/properties/abilities/items/properties/orientation/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err54];
}
else {
vErrors.push(err54);
}
errors++;
}
}
if(data14.continuable !== undefined){
if(typeof data14.continuable !== "boolean"){
const err55 = {instancePath:instancePath+"/module/abilities/" + i1+"/continuable",schemaPath:"#/properties/module/properties/abilities/items/properties/continuable/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err55];
}
else {
vErrors.push(err55);
}
errors++;
}
}
if(data14.recoverable !== undefined){
if(typeof data14.recoverable !== "boolean"){
const err56 = {instancePath:instancePath+"/module/abilities/" + i1+"/recoverable",schemaPath:"#/properties/module/properties/abilities/items/properties/recoverable/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err56];
}
else {
vErrors.push(err56);
}
errors++;
}
}
if(data14.removeMissionAfterTerminate !== undefined){
if(typeof data14.removeMissionAfterTerminate !== "boolean"){
const err57 = {instancePath:instancePath+"/module/abilities/" + i1+"/removeMissionAfterTerminate",schemaPath:"#/properties/module/properties/abilities/items/properties/removeMissionAfterTerminate/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err57];
}
else {
vErrors.push(err57);
}
errors++;
}
}
}
else {
const err58 = {instancePath:instancePath+"/module/abilities/" + i1,schemaPath:"#/properties/module/properties/abilities/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err58];
}
else {
vErrors.push(err58);
}
errors++;
}
}
}
else {
const err59 = {instancePath:instancePath+"/module/abilities",schemaPath:"#/properties/module/properties/abilities/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err59];
}
else {
vErrors.push(err59);
}
errors++;
}
}
if(data0.extensionAbilities !== undefined){
let data55 = data0.extensionAbilities;
if(Array.isArray(data55)){
const len9 = data55.length;
for(let i9=0; i9<len9; i9++){
let data56 = data55[i9];
if(data56 && typeof data56 == "object" && !Array.isArray(data56)){
if(data56.name === undefined){
const err60 = {instancePath:instancePath+"/module/extensionAbilities/" + i9,schemaPath:"#/properties/module/properties/extensionAbilities/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err60];
}
else {
vErrors.push(err60);
}
errors++;
}
if(data56.type === undefined){
const err61 = {instancePath:instancePath+"/module/extensionAbilities/" + i9,schemaPath:"#/properties/module/properties/extensionAbilities/items/required",keyword:"required",params:{missingProperty: "type"}};
if(vErrors === null){
vErrors = [err61];
}
else {
vErrors.push(err61);
}
errors++;
}
if(data56.name !== undefined){
let data57 = data56.name;
if(typeof data57 === "string"){
if(!pattern0.test(data57)){
const err62 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/name",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err62];
}
else {
vErrors.push(err62);
}
errors++;
}
}
else {
const err63 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/name",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err63];
}
else {
vErrors.push(err63);
}
errors++;
}
}
if(data56.srcEntry !== undefined){
if(typeof data56.srcEntry !== "string"){
const err64 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/srcEntry",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/srcEntry/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err64];
}
else {
vErrors.push(err64);
}
errors++;
}
}
if(data56.srcEntrance !== undefined){
if(typeof data56.srcEntrance !== "string"){
const err65 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/srcEntrance",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/srcEntrance/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err65];
}
else {
vErrors.push(err65);
}
errors++;
}
}
if(data56.label !== undefined){
if(typeof data56.label !== "string"){
const err66 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/label",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/label/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err66];
}
else {
vErrors.push(err66);
}
errors++;
}
}
if(data56.icon !== undefined){
if(typeof data56.icon !== "string"){
const err67 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/icon",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/icon/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err67];
}
else {
vErrors.push(err67);
}
errors++;
}
}
if(data56.description !== undefined){
if(typeof data56.description !== "string"){
const err68 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/description",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/description/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err68];
}
else {
vErrors.push(err68);
}
errors++;
}
}
if(data56.process !== undefined){
if(typeof data56.process !== "string"){
const err69 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/process",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/process/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err69];
}
else {
vErrors.push(err69);
}
errors++;
}
}
if(data56.exported !== undefined){
if(typeof data56.exported !== "boolean"){
const err70 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/exported",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/exported/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err70];
}
else {
vErrors.push(err70);
}
errors++;
}
}
if(data56.visible !== undefined){
if(typeof data56.visible !== "boolean"){
const err71 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/visible",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/visible/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err71];
}
else {
vErrors.push(err71);
}
errors++;
}
}
if(data56.permissions !== undefined){
let data66 = data56.permissions;
if(Array.isArray(data66)){
const len10 = data66.length;
for(let i10=0; i10<len10; i10++){
if(typeof data66[i10] !== "string"){
const err72 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/permissions/" + i10,schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/permissions/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err72];
}
else {
vErrors.push(err72);
}
errors++;
}
}
}
else {
const err73 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/permissions",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/permissions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err73];
}
else {
vErrors.push(err73);
}
errors++;
}
}
if(data56.skills !== undefined){
let data68 = data56.skills;
if(Array.isArray(data68)){
const len11 = data68.length;
for(let i11=0; i11<len11; i11++){
let data69 = data68[i11];
if(data69 && typeof data69 == "object" && !Array.isArray(data69)){
if(data69.actions !== undefined){
let data70 = data69.actions;
if(Array.isArray(data70)){
const len12 = data70.length;
for(let i12=0; i12<len12; i12++){
if(typeof data70[i12] !== "string"){
const err74 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/actions/" + i12,schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/actions/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err74];
}
else {
vErrors.push(err74);
}
errors++;
}
}
}
else {
const err75 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/actions",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/actions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err75];
}
else {
vErrors.push(err75);
}
errors++;
}
}
if(data69.entities !== undefined){
let data72 = data69.entities;
if(Array.isArray(data72)){
const len13 = data72.length;
for(let i13=0; i13<len13; i13++){
if(typeof data72[i13] !== "string"){
const err76 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/entities/" + i13,schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/entities/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err76];
}
else {
vErrors.push(err76);
}
errors++;
}
}
}
else {
const err77 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/entities",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/entities/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err77];
}
else {
vErrors.push(err77);
}
errors++;
}
}
if(data69.permissions !== undefined){
let data74 = data69.permissions;
if(Array.isArray(data74)){
const len14 = data74.length;
for(let i14=0; i14<len14; i14++){
if(typeof data74[i14] !== "string"){
const err78 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/permissions/" + i14,schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/permissions/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err78];
}
else {
vErrors.push(err78);
}
errors++;
}
}
}
else {
const err79 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/permissions",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/permissions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err79];
}
else {
vErrors.push(err79);
}
errors++;
}
}
if(data69.uris !== undefined){
let data76 = data69.uris;
if(Array.isArray(data76)){
const len15 = data76.length;
for(let i15=0; i15<len15; i15++){
let data77 = data76[i15];
if(data77 && typeof data77 == "object" && !Array.isArray(data77)){
if(data77.scheme !== undefined){
if(typeof data77.scheme !== "string"){
const err80 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15+"/scheme",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/properties/scheme/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err80];
}
else {
vErrors.push(err80);
}
errors++;
}
}
if(data77.host !== undefined){
if(typeof data77.host !== "string"){
const err81 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15+"/host",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/properties/host/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err81];
}
else {
vErrors.push(err81);
}
errors++;
}
}
if(data77.path !== undefined){
if(typeof data77.path !== "string"){
const err82 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15+"/path",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/properties/path/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err82];
}
else {
vErrors.push(err82);
}
errors++;
}
}
if(data77.pathStartWith !== undefined){
if(typeof data77.pathStartWith !== "string"){
const err83 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15+"/pathStartWith",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/properties/pathStartWith/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err83];
}
else {
vErrors.push(err83);
}
errors++;
}
}
if(data77.pathRegex !== undefined){
if(typeof data77.pathRegex !== "string"){
const err84 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15+"/pathRegex",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/properties/pathRegex/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err84];
}
else {
vErrors.push(err84);
}
errors++;
}
}
if(data77.type !== undefined){
if(typeof data77.type !== "string"){
const err85 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15+"/type",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/properties/type/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err85];
}
else {
vErrors.push(err85);
}
errors++;
}
}
if(data77.linkFeature !== undefined){
if(typeof data77.linkFeature !== "string"){
const err86 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15+"/linkFeature",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/properties/linkFeature/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err86];
}
else {
vErrors.push(err86);
}
errors++;
}
}
if(data77.port !== undefined){
let data85 = data77.port;
if((typeof data85 !== "string") && (!(((typeof data85 == "number") && (!(data85 % 1) && !isNaN(data85))) && (isFinite(data85))))){
const err87 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15+"/port",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/properties/port/type",keyword:"type",params:{type: schema15.properties.module.properties.extensionAbilities.items.properties.skills.items.properties.uris.items.properties.port.type}};
if(vErrors === null){
vErrors = [err87];
}
else {
vErrors.push(err87);
}
errors++;
}
}
}
else {
const err88 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris/" + i15,schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err88];
}
else {
vErrors.push(err88);
}
errors++;
}
}
}
else {
const err89 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/uris",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/uris/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err89];
}
else {
vErrors.push(err89);
}
errors++;
}
}
if(data69.domainVerify !== undefined){
if(typeof data69.domainVerify !== "boolean"){
const err90 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11+"/domainVerify",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/properties/domainVerify/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err90];
}
else {
vErrors.push(err90);
}
errors++;
}
}
}
else {
const err91 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills/" + i11,schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err91];
}
else {
vErrors.push(err91);
}
errors++;
}
}
}
else {
const err92 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/skills",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/skills/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err92];
}
else {
vErrors.push(err92);
}
errors++;
}
}
if(data56.metadata !== undefined){
let data87 = data56.metadata;
if(Array.isArray(data87)){
const len16 = data87.length;
for(let i16=0; i16<len16; i16++){
let data88 = data87[i16];
if(data88 && typeof data88 == "object" && !Array.isArray(data88)){
if(data88.name !== undefined){
if(typeof data88.name !== "string"){
const err93 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/metadata/" + i16+"/name",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/metadata/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err93];
}
else {
vErrors.push(err93);
}
errors++;
}
}
if(data88.value !== undefined){
if(typeof data88.value !== "string"){
const err94 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/metadata/" + i16+"/value",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/metadata/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err94];
}
else {
vErrors.push(err94);
}
errors++;
}
}
if(data88.resource !== undefined){
if(typeof data88.resource !== "string"){
const err95 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/metadata/" + i16+"/resource",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/metadata/items/properties/resource/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err95];
}
else {
vErrors.push(err95);
}
errors++;
}
}
}
else {
const err96 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/metadata/" + i16,schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/metadata/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err96];
}
else {
vErrors.push(err96);
}
errors++;
}
}
}
else {
const err97 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/metadata",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/metadata/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err97];
}
else {
vErrors.push(err97);
}
errors++;
}
}
if(data56.type !== undefined){
let data92 = data56.type;
if(typeof data92 === "string"){
if(!pattern0.test(data92)){
const err98 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/type",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/type/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err98];
}
else {
vErrors.push(err98);
}
errors++;
}
}
else {
const err99 = {instancePath:instancePath+"/module/extensionAbilities/" + i9+"/type",schemaPath:"#/properties/module/properties/extensionAbilities/items/properties/type/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err99];
}
else {
vErrors.push(err99);
}
errors++;
}
}
}
else {
const err100 = {instancePath:instancePath+"/module/extensionAbilities/" + i9,schemaPath:"#/properties/module/properties/extensionAbilities/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err100];
}
else {
vErrors.push(err100);
}
errors++;
}
}
}
else {
const err101 = {instancePath:instancePath+"/module/extensionAbilities",schemaPath:"#/properties/module/properties/extensionAbilities/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err101];
}
else {
vErrors.push(err101);
}
errors++;
}
}
if(data0.requestPermissions !== undefined){
let data93 = data0.requestPermissions;
if(Array.isArray(data93)){
const len17 = data93.length;
for(let i17=0; i17<len17; i17++){
let data94 = data93[i17];
if(data94 && typeof data94 == "object" && !Array.isArray(data94)){
if(data94.name === undefined){
const err102 = {instancePath:instancePath+"/module/requestPermissions/" + i17,schemaPath:"#/properties/module/properties/requestPermissions/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err102];
}
else {
vErrors.push(err102);
}
errors++;
}
if(data94.name !== undefined){
let data95 = data94.name;
if(typeof data95 === "string"){
if(!pattern0.test(data95)){
const err103 = {instancePath:instancePath+"/module/requestPermissions/" + i17+"/name",schemaPath:"#/properties/module/properties/requestPermissions/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err103];
}
else {
vErrors.push(err103);
}
errors++;
}
}
else {
const err104 = {instancePath:instancePath+"/module/requestPermissions/" + i17+"/name",schemaPath:"#/properties/module/properties/requestPermissions/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err104];
}
else {
vErrors.push(err104);
}
errors++;
}
}
}
else {
const err105 = {instancePath:instancePath+"/module/requestPermissions/" + i17,schemaPath:"#/properties/module/properties/requestPermissions/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err105];
}
else {
vErrors.push(err105);
}
errors++;
}
}
}
else {
const err106 = {instancePath:instancePath+"/module/requestPermissions",schemaPath:"#/properties/module/properties/requestPermissions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err106];
}
else {
vErrors.push(err106);
}
errors++;
}
}
if(data0.metadata !== undefined){
let data96 = data0.metadata;
if(Array.isArray(data96)){
const len18 = data96.length;
for(let i18=0; i18<len18; i18++){
let data97 = data96[i18];
if(data97 && typeof data97 == "object" && !Array.isArray(data97)){
if(data97.name !== undefined){
if(typeof data97.name !== "string"){
const err107 = {instancePath:instancePath+"/module/metadata/" + i18+"/name",schemaPath:"#/properties/module/properties/metadata/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err107];
}
else {
vErrors.push(err107);
}
errors++;
}
}
if(data97.value !== undefined){
if(typeof data97.value !== "string"){
const err108 = {instancePath:instancePath+"/module/metadata/" + i18+"/value",schemaPath:"#/properties/module/properties/metadata/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err108];
}
else {
vErrors.push(err108);
}
errors++;
}
}
if(data97.resource !== undefined){
if(typeof data97.resource !== "string"){
const err109 = {instancePath:instancePath+"/module/metadata/" + i18+"/resource",schemaPath:"#/properties/module/properties/metadata/items/properties/resource/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err109];
}
else {
vErrors.push(err109);
}
errors++;
}
}
}
else {
const err110 = {instancePath:instancePath+"/module/metadata/" + i18,schemaPath:"#/properties/module/properties/metadata/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err110];
}
else {
vErrors.push(err110);
}
errors++;
}
}
}
else {
const err111 = {instancePath:instancePath+"/module/metadata",schemaPath:"#/properties/module/properties/metadata/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err111];
}
else {
vErrors.push(err111);
}
errors++;
}
}
}
else {
const err112 = {instancePath:instancePath+"/module",schemaPath:"#/properties/module/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err112];
}
else {
vErrors.push(err112);
}
errors++;
}
}
}
else {
const err113 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err113];
}
else {
vErrors.push(err113);
}
errors++;
}
validate14.errors = vErrors;
return errors === 0;
}

export const ohPackage = validate15;
const schema16 = {"type":"object","properties":{"name":{"type":"string"},"version":{"type":"string"},"main":{"type":"string"},"parameterFile":{"type":"string"},"dependencies":{"type":"object","additionalProperties":{"type":"string"}},"devDependencies":{"type":"object","additionalProperties":{"type":"string"}},"dynamicDependencies":{"type":"object","additionalProperties":{"type":"string"}},"overrides":{"type":"object","additionalProperties":{"type":"string"}}},"required":[]};

function validate15(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.name !== undefined){
if(typeof data.name !== "string"){
const err0 = {instancePath:instancePath+"/name",schemaPath:"#/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
if(data.version !== undefined){
if(typeof data.version !== "string"){
const err1 = {instancePath:instancePath+"/version",schemaPath:"#/properties/version/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
if(data.main !== undefined){
if(typeof data.main !== "string"){
const err2 = {instancePath:instancePath+"/main",schemaPath:"#/properties/main/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data.parameterFile !== undefined){
if(typeof data.parameterFile !== "string"){
const err3 = {instancePath:instancePath+"/parameterFile",schemaPath:"#/properties/parameterFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data.dependencies !== undefined){
let data4 = data.dependencies;
if(data4 && typeof data4 == "object" && !Array.isArray(data4)){
for(const key0 in data4){
if(typeof data4[key0] !== "string"){
const err4 = {instancePath:instancePath+"/dependencies/" + key0.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/dependencies/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
}
else {
const err5 = {instancePath:instancePath+"/dependencies",schemaPath:"#/properties/dependencies/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.devDependencies !== undefined){
let data6 = data.devDependencies;
if(data6 && typeof data6 == "object" && !Array.isArray(data6)){
for(const key1 in data6){
if(typeof data6[key1] !== "string"){
const err6 = {instancePath:instancePath+"/devDependencies/" + key1.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/devDependencies/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
}
else {
const err7 = {instancePath:instancePath+"/devDependencies",schemaPath:"#/properties/devDependencies/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data.dynamicDependencies !== undefined){
let data8 = data.dynamicDependencies;
if(data8 && typeof data8 == "object" && !Array.isArray(data8)){
for(const key2 in data8){
if(typeof data8[key2] !== "string"){
const err8 = {instancePath:instancePath+"/dynamicDependencies/" + key2.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/dynamicDependencies/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
}
else {
const err9 = {instancePath:instancePath+"/dynamicDependencies",schemaPath:"#/properties/dynamicDependencies/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data.overrides !== undefined){
let data10 = data.overrides;
if(data10 && typeof data10 == "object" && !Array.isArray(data10)){
for(const key3 in data10){
if(typeof data10[key3] !== "string"){
const err10 = {instancePath:instancePath+"/overrides/" + key3.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/overrides/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
}
else {
const err11 = {instancePath:instancePath+"/overrides",schemaPath:"#/properties/overrides/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
}
else {
const err12 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
validate15.errors = vErrors;
return errors === 0;
}

export const pagesProfile = validate16;
const schema17 = {"type":"object","properties":{"src":{"type":"array","items":{"type":"string"}}},"required":["src"]};

function validate16(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.src === undefined){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "src"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.src !== undefined){
let data0 = data.src;
if(Array.isArray(data0)){
const len0 = data0.length;
for(let i0=0; i0<len0; i0++){
if(typeof data0[i0] !== "string"){
const err1 = {instancePath:instancePath+"/src/" + i0,schemaPath:"#/properties/src/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
}
else {
const err2 = {instancePath:instancePath+"/src",schemaPath:"#/properties/src/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
}
else {
const err3 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
validate16.errors = vErrors;
return errors === 0;
}

export const routerMapProfile = validate17;
const schema18 = {"type":"object","properties":{"routerMap":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"pageSourceFile":{"type":"string","pattern":"\\S"},"buildFunction":{"type":"string"},"data":{"type":"object","properties":{},"required":[]}},"required":["name","pageSourceFile"]}}},"required":["routerMap"]};

function validate17(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.routerMap === undefined){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "routerMap"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.routerMap !== undefined){
let data0 = data.routerMap;
if(Array.isArray(data0)){
const len0 = data0.length;
for(let i0=0; i0<len0; i0++){
let data1 = data0[i0];
if(data1 && typeof data1 == "object" && !Array.isArray(data1)){
if(data1.name === undefined){
const err1 = {instancePath:instancePath+"/routerMap/" + i0,schemaPath:"#/properties/routerMap/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(data1.pageSourceFile === undefined){
const err2 = {instancePath:instancePath+"/routerMap/" + i0,schemaPath:"#/properties/routerMap/items/required",keyword:"required",params:{missingProperty: "pageSourceFile"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
if(data1.name !== undefined){
let data2 = data1.name;
if(typeof data2 === "string"){
if(!pattern0.test(data2)){
const err3 = {instancePath:instancePath+"/routerMap/" + i0+"/name",schemaPath:"#/properties/routerMap/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
else {
const err4 = {instancePath:instancePath+"/routerMap/" + i0+"/name",schemaPath:"#/properties/routerMap/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data1.pageSourceFile !== undefined){
let data3 = data1.pageSourceFile;
if(typeof data3 === "string"){
if(!pattern0.test(data3)){
const err5 = {instancePath:instancePath+"/routerMap/" + i0+"/pageSourceFile",schemaPath:"#/properties/routerMap/items/properties/pageSourceFile/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
else {
const err6 = {instancePath:instancePath+"/routerMap/" + i0+"/pageSourceFile",schemaPath:"#/properties/routerMap/items/properties/pageSourceFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
if(data1.buildFunction !== undefined){
if(typeof data1.buildFunction !== "string"){
const err7 = {instancePath:instancePath+"/routerMap/" + i0+"/buildFunction",schemaPath:"#/properties/routerMap/items/properties/buildFunction/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data1.data !== undefined){
let data5 = data1.data;
if(!(data5 && typeof data5 == "object" && !Array.isArray(data5))){
const err8 = {instancePath:instancePath+"/routerMap/" + i0+"/data",schemaPath:"#/properties/routerMap/items/properties/data/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
}
else {
const err9 = {instancePath:instancePath+"/routerMap/" + i0,schemaPath:"#/properties/routerMap/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
}
else {
const err10 = {instancePath:instancePath+"/routerMap",schemaPath:"#/properties/routerMap/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
}
else {
const err11 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
validate17.errors = vErrors;
return errors === 0;
}

export const startupProfile = validate18;
const schema19 = {"type":"object","properties":{"configEntry":{"type":"string","pattern":"\\S"},"startupTasks":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"srcEntry":{"type":"string","pattern":"\\S"},"dependencies":{"type":"array","items":{"type":"string"}},"excludeFromAutoStart":{"type":"boolean"},"waitOnMainThread":{"type":"boolean"},"runOnThread":{"type":"string"},"schedulerPhase":{"type":"string"},"matchRules":{"type":"object","properties":{"uris":{"type":"array","items":{"type":"string"}},"actions":{"type":"array","items":{"type":"string"}},"insightIntents":{"type":"array","items":{"type":"string"}},"customization":{"type":"array","items":{"type":"string"}}},"required":[]}},"required":["name","srcEntry"]}},"appPreloadHintStartupTasks":{"type":"array","items":{"type":"object","properties":{"name":{"type":"string","pattern":"\\S"},"srcEntry":{"type":"string","pattern":"\\S"},"dependencies":{"type":"array","items":{"type":"string"}},"excludeFromAutoStart":{"type":"boolean"},"waitOnMainThread":{"type":"boolean"},"runOnThread":{"type":"string"},"schedulerPhase":{"type":"string"},"matchRules":{"type":"object","properties":{"uris":{"type":"array","items":{"type":"string"}},"actions":{"type":"array","items":{"type":"string"}},"insightIntents":{"type":"array","items":{"type":"string"}},"customization":{"type":"array","items":{"type":"string"}}},"required":[]}},"required":["name","srcEntry"]}}},"required":[]};

function validate18(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.configEntry !== undefined){
let data0 = data.configEntry;
if(typeof data0 === "string"){
if(!pattern0.test(data0)){
const err0 = {instancePath:instancePath+"/configEntry",schemaPath:"#/properties/configEntry/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
else {
const err1 = {instancePath:instancePath+"/configEntry",schemaPath:"#/properties/configEntry/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
if(data.startupTasks !== undefined){
let data1 = data.startupTasks;
if(Array.isArray(data1)){
const len0 = data1.length;
for(let i0=0; i0<len0; i0++){
let data2 = data1[i0];
if(data2 && typeof data2 == "object" && !Array.isArray(data2)){
if(data2.name === undefined){
const err2 = {instancePath:instancePath+"/startupTasks/" + i0,schemaPath:"#/properties/startupTasks/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
if(data2.srcEntry === undefined){
const err3 = {instancePath:instancePath+"/startupTasks/" + i0,schemaPath:"#/properties/startupTasks/items/required",keyword:"required",params:{missingProperty: "srcEntry"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
if(data2.name !== undefined){
let data3 = data2.name;
if(typeof data3 === "string"){
if(!pattern0.test(data3)){
const err4 = {instancePath:instancePath+"/startupTasks/" + i0+"/name",schemaPath:"#/properties/startupTasks/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
else {
const err5 = {instancePath:instancePath+"/startupTasks/" + i0+"/name",schemaPath:"#/properties/startupTasks/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data2.srcEntry !== undefined){
let data4 = data2.srcEntry;
if(typeof data4 === "string"){
if(!pattern0.test(data4)){
const err6 = {instancePath:instancePath+"/startupTasks/" + i0+"/srcEntry",schemaPath:"#/properties/startupTasks/items/properties/srcEntry/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
else {
const err7 = {instancePath:instancePath+"/startupTasks/" + i0+"/srcEntry",schemaPath:"#/properties/startupTasks/items/properties/srcEntry/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data2.dependencies !== undefined){
let data5 = data2.dependencies;
if(Array.isArray(data5)){
const len1 = data5.length;
for(let i1=0; i1<len1; i1++){
if(typeof data5[i1] !== "string"){
const err8 = {instancePath:instancePath+"/startupTasks/" + i0+"/dependencies/" + i1,schemaPath:"#/properties/startupTasks/items/properties/dependencies/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
}
else {
const err9 = {instancePath:instancePath+"/startupTasks/" + i0+"/dependencies",schemaPath:"#/properties/startupTasks/items/properties/dependencies/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data2.excludeFromAutoStart !== undefined){
if(typeof data2.excludeFromAutoStart !== "boolean"){
const err10 = {instancePath:instancePath+"/startupTasks/" + i0+"/excludeFromAutoStart",schemaPath:"#/properties/startupTasks/items/properties/excludeFromAutoStart/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
if(data2.waitOnMainThread !== undefined){
if(typeof data2.waitOnMainThread !== "boolean"){
const err11 = {instancePath:instancePath+"/startupTasks/" + i0+"/waitOnMainThread",schemaPath:"#/properties/startupTasks/items/properties/waitOnMainThread/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data2.runOnThread !== undefined){
if(typeof data2.runOnThread !== "string"){
const err12 = {instancePath:instancePath+"/startupTasks/" + i0+"/runOnThread",schemaPath:"#/properties/startupTasks/items/properties/runOnThread/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
if(data2.schedulerPhase !== undefined){
if(typeof data2.schedulerPhase !== "string"){
const err13 = {instancePath:instancePath+"/startupTasks/" + i0+"/schedulerPhase",schemaPath:"#/properties/startupTasks/items/properties/schedulerPhase/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data2.matchRules !== undefined){
let data11 = data2.matchRules;
if(data11 && typeof data11 == "object" && !Array.isArray(data11)){
if(data11.uris !== undefined){
let data12 = data11.uris;
if(Array.isArray(data12)){
const len2 = data12.length;
for(let i2=0; i2<len2; i2++){
if(typeof data12[i2] !== "string"){
const err14 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules/uris/" + i2,schemaPath:"#/properties/startupTasks/items/properties/matchRules/properties/uris/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
}
else {
const err15 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules/uris",schemaPath:"#/properties/startupTasks/items/properties/matchRules/properties/uris/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
if(data11.actions !== undefined){
let data14 = data11.actions;
if(Array.isArray(data14)){
const len3 = data14.length;
for(let i3=0; i3<len3; i3++){
if(typeof data14[i3] !== "string"){
const err16 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules/actions/" + i3,schemaPath:"#/properties/startupTasks/items/properties/matchRules/properties/actions/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
}
else {
const err17 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules/actions",schemaPath:"#/properties/startupTasks/items/properties/matchRules/properties/actions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
if(data11.insightIntents !== undefined){
let data16 = data11.insightIntents;
if(Array.isArray(data16)){
const len4 = data16.length;
for(let i4=0; i4<len4; i4++){
if(typeof data16[i4] !== "string"){
const err18 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules/insightIntents/" + i4,schemaPath:"#/properties/startupTasks/items/properties/matchRules/properties/insightIntents/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
}
else {
const err19 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules/insightIntents",schemaPath:"#/properties/startupTasks/items/properties/matchRules/properties/insightIntents/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
if(data11.customization !== undefined){
let data18 = data11.customization;
if(Array.isArray(data18)){
const len5 = data18.length;
for(let i5=0; i5<len5; i5++){
if(typeof data18[i5] !== "string"){
const err20 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules/customization/" + i5,schemaPath:"#/properties/startupTasks/items/properties/matchRules/properties/customization/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
}
else {
const err21 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules/customization",schemaPath:"#/properties/startupTasks/items/properties/matchRules/properties/customization/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
}
else {
const err22 = {instancePath:instancePath+"/startupTasks/" + i0+"/matchRules",schemaPath:"#/properties/startupTasks/items/properties/matchRules/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
}
else {
const err23 = {instancePath:instancePath+"/startupTasks/" + i0,schemaPath:"#/properties/startupTasks/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
}
else {
const err24 = {instancePath:instancePath+"/startupTasks",schemaPath:"#/properties/startupTasks/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
if(data.appPreloadHintStartupTasks !== undefined){
let data20 = data.appPreloadHintStartupTasks;
if(Array.isArray(data20)){
const len6 = data20.length;
for(let i6=0; i6<len6; i6++){
let data21 = data20[i6];
if(data21 && typeof data21 == "object" && !Array.isArray(data21)){
if(data21.name === undefined){
const err25 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6,schemaPath:"#/properties/appPreloadHintStartupTasks/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
if(data21.srcEntry === undefined){
const err26 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6,schemaPath:"#/properties/appPreloadHintStartupTasks/items/required",keyword:"required",params:{missingProperty: "srcEntry"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
if(data21.name !== undefined){
let data22 = data21.name;
if(typeof data22 === "string"){
if(!pattern0.test(data22)){
const err27 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/name",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/name/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
else {
const err28 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/name",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
}
if(data21.srcEntry !== undefined){
let data23 = data21.srcEntry;
if(typeof data23 === "string"){
if(!pattern0.test(data23)){
const err29 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/srcEntry",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/srcEntry/pattern",keyword:"pattern",params:{pattern: "\\S"}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
else {
const err30 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/srcEntry",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/srcEntry/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
if(data21.dependencies !== undefined){
let data24 = data21.dependencies;
if(Array.isArray(data24)){
const len7 = data24.length;
for(let i7=0; i7<len7; i7++){
if(typeof data24[i7] !== "string"){
const err31 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/dependencies/" + i7,schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/dependencies/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
}
else {
const err32 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/dependencies",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/dependencies/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
if(data21.excludeFromAutoStart !== undefined){
if(typeof data21.excludeFromAutoStart !== "boolean"){
const err33 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/excludeFromAutoStart",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/excludeFromAutoStart/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
if(data21.waitOnMainThread !== undefined){
if(typeof data21.waitOnMainThread !== "boolean"){
const err34 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/waitOnMainThread",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/waitOnMainThread/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
if(data21.runOnThread !== undefined){
if(typeof data21.runOnThread !== "string"){
const err35 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/runOnThread",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/runOnThread/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
if(data21.schedulerPhase !== undefined){
if(typeof data21.schedulerPhase !== "string"){
const err36 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/schedulerPhase",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/schedulerPhase/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
}
if(data21.matchRules !== undefined){
let data30 = data21.matchRules;
if(data30 && typeof data30 == "object" && !Array.isArray(data30)){
if(data30.uris !== undefined){
let data31 = data30.uris;
if(Array.isArray(data31)){
const len8 = data31.length;
for(let i8=0; i8<len8; i8++){
if(typeof data31[i8] !== "string"){
const err37 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules/uris/" + i8,schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/properties/uris/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
}
else {
const err38 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules/uris",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/properties/uris/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
if(data30.actions !== undefined){
let data33 = data30.actions;
if(Array.isArray(data33)){
const len9 = data33.length;
for(let i9=0; i9<len9; i9++){
if(typeof data33[i9] !== "string"){
const err39 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules/actions/" + i9,schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/properties/actions/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
}
else {
const err40 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules/actions",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/properties/actions/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
}
if(data30.insightIntents !== undefined){
let data35 = data30.insightIntents;
if(Array.isArray(data35)){
const len10 = data35.length;
for(let i10=0; i10<len10; i10++){
if(typeof data35[i10] !== "string"){
const err41 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules/insightIntents/" + i10,schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/properties/insightIntents/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
}
else {
const err42 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules/insightIntents",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/properties/insightIntents/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
}
if(data30.customization !== undefined){
let data37 = data30.customization;
if(Array.isArray(data37)){
const len11 = data37.length;
for(let i11=0; i11<len11; i11++){
if(typeof data37[i11] !== "string"){
const err43 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules/customization/" + i11,schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/properties/customization/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
}
}
else {
const err44 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules/customization",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/properties/customization/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
}
}
else {
const err45 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6+"/matchRules",schemaPath:"#/properties/appPreloadHintStartupTasks/items/properties/matchRules/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
}
}
else {
const err46 = {instancePath:instancePath+"/appPreloadHintStartupTasks/" + i6,schemaPath:"#/properties/appPreloadHintStartupTasks/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
}
}
else {
const err47 = {instancePath:instancePath+"/appPreloadHintStartupTasks",schemaPath:"#/properties/appPreloadHintStartupTasks/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
}
}
else {
const err48 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
validate18.errors = vErrors;
return errors === 0;
}
