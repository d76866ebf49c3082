/*
 * Erases and writes one sector of a DA1470x's OQSPI flash. It runs from RAM, at any address, and uses no stack.
 * It keeps to ARMv6-M. loader.ts holds its bytes, and a test compares the two.
 *
 * The job lies right after the code:
 *   +0  WRITE, or anything else only to show that the core runs this code. It becomes DONE.
 *   +4  The sector's offset in the flash.
 *   +8  Its 4096 bytes.
 */
	.syntax unified
	.thumb

	.equ CTRLBUS, 0x00
	.equ CTRLMODE, 0x04
	.equ WRITEDATA, 0x18
	.equ READDATA, 0x1c
	.equ SELECT, 0x10
	.equ DESELECT, 0x20
	.equ AUTO_MODE, 1

	.equ PROGRAM, 0x02
	.equ READ_STATUS, 0x05
	.equ WRITE_ENABLE, 0x06
	.equ ERASE_SECTOR, 0x20

	.equ WRITE, 1
	.equ DONE, 0xd0

	.macro bus action
	movs r0, #\action
	str r0, [r7, #CTRLBUS]
	.endm

	.macro send byte
	movs r0, #\byte
	strb r0, [r7, #WRITEDATA]
	.endm

/* r4: the offset in the flash. r5: the page's bytes. r7: the controller. */
start:
	cpsid i
	/* The watchdog stands still only while the core is halted. */
	ldr r0, watchdog
	ldr r1, longest_time
	str r1, [r0]
	adr r5, job
	ldm r5!, {r0, r4}
	cmp r0, #WRITE
	bne done

	ldr r7, controller
	ldr r6, [r7, #CTRLMODE]
	movs r0, #AUTO_MODE
	bics r6, r0
	str r6, [r7, #CTRLMODE]
	movs r1, #ERASE_SECTOR
	movs r2, #0
	bl change

page:
	/* Blank words at the end of a page are left unwritten. */
	movs r2, #252
1:	ldr r0, [r5, r2]
	adds r0, #1
	bne 2f
	subs r2, #4
	bpl 1b
	b 3f
2:	adds r2, #4
	movs r1, #PROGRAM
	bl change
3:	movs r0, #1
	lsls r0, #8
	adds r4, r0
	adds r5, r0
	lsls r0, r4, #20
	bne page

	adds r6, #AUTO_MODE
	str r6, [r7, #CTRLMODE]
done:
	adr r1, job
	movs r0, #DONE
	str r0, [r1]
	/* A server may step over a breakpoint instruction when it lets the core go. */
4:	bkpt
	b 4b

/* Sends the command in r1 with the offset and r2 bytes of the page, and waits for the flash. */
change:
	bus SELECT
	send WRITE_ENABLE
	bus DESELECT
	bus SELECT
	/* The lowest byte of a word goes first, and the flash wants the highest of the offset first. */
	rev r0, r4
	orrs r0, r1
	movs r3, #0
5:	str r0, [r7, #WRITEDATA]
	cmp r3, r2
	beq 6f
	ldr r0, [r5, r3]
	adds r3, #4
	b 5b
6:	bus DESELECT
7:	bus SELECT
	send READ_STATUS
	ldrb r1, [r7, #READDATA]
	bus DESELECT
	lsrs r1, #1
	bcs 7b
	bx lr

	.balign 4
watchdog:
	.word 0x50000700
longest_time:
	.word 0x1fff
controller:
	.word 0x36000000
job:
