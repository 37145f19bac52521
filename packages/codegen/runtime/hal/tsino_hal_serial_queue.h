// Output that waits in RAM for the UART. It is assembly so that the many callers and the interrupt save few registers.
#pragma once

#include "tsino_hal_uart.h"

namespace hal {
namespace detail {

// A ring of any size, walked downwards, with one place always free. The program moves one end, the interrupt the other.
static volatile uint8_t serialOut[TSINO_SERIAL_QUEUE + 1];
static volatile uint8_t nextToFill;
static volatile uint8_t nextToSend;

// From a place in r26, gives its address in X and the place after it in r25. Clears the zero flag.
TSINO_HAL_ROUTINE findPlace() {
  asm volatile(
      "   mov  r25, r26        \n"
      "   subi r25, 1          \n"
      "   brcc 1f              \n"
      "   ldi  r25, %0         \n"
      "1: ldi  r27, 0          \n"
      "   subi r26, lo8(-(%1)) \n"
      "   sbci r27, hi8(-(%1)) \n"
      "   ret                  \n"
      :
      : "n"(TSINO_SERIAL_QUEUE), "i"(serialOut));
}

// Hands the oldest byte to a UART that has room. If there is none, it turns the interrupt off and sets the zero flag.
TSINO_HAL_ROUTINE sendOldest() {
  asm volatile(
      "   lds  r26, %[send]    \n"
      "   lds  r25, %[fill]    \n"
      "   cp   r26, r25        \n"
      "   breq 1f              \n"
      "   %~call %x[find]      \n"
      "   sts  %[send], r25    \n"
      "   ld   r25, X          \n"
      "   sts  %[data], r25    \n"
      "   ret                  \n"
      "1: ldi  r25, %[parts]   \n"
      "   sts  %[control], r25 \n"
      "   ret                  \n"
      :
      : [send] "i"(&nextToSend), [fill] "i"(&nextToFill), [find] "i"(findPlace), [data] "n"(_SFR_MEM_ADDR(UDR0)),
        [control] "n"(_SFR_MEM_ADDR(UCSR0B)), [parts] "n"(uartParts));
}

TSINO_HAL_HANDLER(USART0_UDRE, ISR_NAKED) {
  asm volatile(
      "push r25           \n"
      "in   r25, __SREG__ \n"
      "push r25           \n"
      "push r26           \n"
      "push r27           \n"
      "%~call %x0         \n"
      "pop  r27           \n"
      "pop  r26           \n"
      "pop  r25           \n"
      "out  __SREG__, r25 \n"
      "pop  r25           \n"
      "reti               \n"
      :
      : "i"(sendOldest));
}

// With interrupts off. The UART has room afterwards.
TSINO_HAL_ROUTINE sendAll() {
  asm volatile(
      "1: lds  r0, %0 \n"
      "   sbrs r0, %1 \n"
      "   rjmp 1b     \n"
      "   %~call %x2  \n"
      "   brne 1b     \n"
      "   ret         \n"
      :
      : "n"(_SFR_MEM_ADDR(UCSR0A)), "n"(UDRE0), "i"(sendOldest));
}

// Takes the byte in r24. While interrupts are off it leaves nothing in the queue, since they may never come back.
TSINO_HAL_ROUTINE queueByte() {
  asm volatile(
      "   brie 1f              \n"
      "   %~call %x[all]       \n"
      "   sts  %[data], r24    \n"
      "   ret                  \n"
      "1: lds  r26, %[fill]    \n"
      "   %~call %x[find]      \n"
      "   st   X, r24          \n"
      "2: lds  r0, %[send]     \n"
      "   cp   r0, r25         \n"
      "   breq 2b              \n"
      "   sts  %[fill], r25    \n"
      "   ldi  r25, %[parts]   \n"
      "   sts  %[control], r25 \n"
      "   ret                  \n"
      :
      : [send] "i"(&nextToSend), [fill] "i"(&nextToFill), [find] "i"(findPlace), [all] "i"(sendAll),
        [data] "n"(_SFR_MEM_ADDR(UDR0)), [control] "n"(_SFR_MEM_ADDR(UCSR0B)), [parts] "n"(uartParts | _BV(UDRIE0)));
}

TSINO_HAL_INLINE void sendQueuedSerial() { asm volatile("%~call %x0" : : "i"(sendAll) : "r25", "r26", "r27"); }

}  // namespace detail

TSINO_HAL_INLINE void serialWrite(uint8_t byte) {
  // As a plain input, avr-gcc would take the register to keep its value from one call to the next.
  register uint8_t argument asm("r24") = byte;
  asm volatile("%~call %x1" : "+r"(argument) : "i"(detail::queueByte) : "r25", "r26", "r27");
}

}  // namespace hal
